// Loads SimOpt from this checkout; run `dotnet build` first. The tool's folder is used because the solvers' native code lies there too.
// With the library package in one of your NuGet sources, `#r "nuget: SimOpt"` does the same.
#r "../src/SimOpt.Cli/bin/Debug/net10.0/SimOpt.Model.dll"
#r "../src/SimOpt.Cli/bin/Debug/net10.0/SimOpt.dll"
