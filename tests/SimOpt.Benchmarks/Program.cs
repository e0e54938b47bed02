SimOpt.Benchmarks.CityGenerator.Write(args[0], 10, 1);
