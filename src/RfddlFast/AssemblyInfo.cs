// Every stack buffer is written before it is read, and zeroing one would cost as much as a prediction.
[module: SkipLocalsInit]
