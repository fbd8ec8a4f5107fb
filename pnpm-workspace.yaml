packages:
  - packages/*
  - examples/*

# Every dependency works without its install script.
onlyBuiltDependencies: []
