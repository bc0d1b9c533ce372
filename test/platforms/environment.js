// Emscripten runs this before main(). Without it, a program does not see the variables of its environment.
Module.preRun = () => Object.assign(ENV, process.env);
