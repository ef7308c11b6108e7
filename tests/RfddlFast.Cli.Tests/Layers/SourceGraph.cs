using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace RfddlFast.Cli.Tests.Layers;

/// <summary>One file's use of a type, or of an extension method, that another declares. Paths are relative, with /.</summary>
internal sealed record Use(string From, string To, string Name);

/// <summary>Finds which files use which, with the compiler, so that a shared namespace hides nothing.</summary>
internal static class SourceGraph
{
    private static readonly string[] ImplicitUsings =
        ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading", "System.Threading.Tasks"];

    public static Use[] OfProject(string folder)
    {
        XDocument project = XDocument.Load(Directory.GetFiles(folder, "*.csproj").Single());
        string assembly = project.Descendants("AssemblyName").SingleOrDefault()?.Value ?? Path.GetFileName(folder);
        string[] usings = [.. project.Descendants("Using").Select(item => item.Attribute("Include")!.Value)];
        IEnumerable<(string, string)> files = Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Select(file => (Path.GetRelativePath(folder, file).Replace('\\', '/'), File.ReadAllText(file)));
        return Of(files, assembly, usings);
    }

    public static Use[] Of(IEnumerable<(string Path, string Text)> files, string assembly = "Example", params string[] usings)
    {
        var language = new CSharpParseOptions(LanguageVersion.Preview);
        string globals = string.Concat(ImplicitUsings.Concat(usings).Select(name => $"global using {name};"));
        SyntaxTree[] trees = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Text, language, file.Path))];
        IEnumerable<MetadataReference> references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(library => Path.GetFileNameWithoutExtension(library) != assembly)
            .Select(library => MetadataReference.CreateFromFile(library));
        var compilation = CSharpCompilation.Create(
            assembly, [.. trees, CSharpSyntaxTree.ParseText(globals, language)], references,
            new(OutputKind.ConsoleApplication, allowUnsafe: true));
        HashSet<string> declared =
            [.. trees.SelectMany(tree => tree.GetRoot().DescendantNodes()).Select(NameOf).OfType<string>()];
        return [.. trees.AsParallel().AsOrdered().SelectMany(tree => UsesIn(compilation.GetSemanticModel(tree), declared))];
    }

    private static string? NameOf(SyntaxNode node) => node switch
    {
        BaseTypeDeclarationSyntax type => type.Identifier.Text,
        DelegateDeclarationSyntax type => type.Identifier.Text,
        MethodDeclarationSyntax { ParameterList.Parameters: [var first, ..] } method
            when first.Modifiers.Any(SyntaxKind.ThisKeyword) => method.Identifier.Text,
        _ => null,
    };

    private static IEnumerable<Use> UsesIn(SemanticModel model, HashSet<string> declared) =>
        from name in model.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
        where declared.Contains(name.Identifier.Text)
        let found = model.GetSymbolInfo(name)
        let symbol = found.Symbol ?? found.CandidateSymbols.FirstOrDefault()
        where symbol is INamedTypeSymbol or IMethodSymbol { IsExtensionMethod: true }
        from place in symbol.OriginalDefinition.Locations
        where place.IsInSource
        select new Use(model.SyntaxTree.FilePath, place.SourceTree!.FilePath, symbol.Name);
}
