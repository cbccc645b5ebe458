#!/usr/bin/env node
// Node 22 and later can keep the compiled code for the next run.
require('node:module').enableCompileCache?.();
require('../dist/main.js');
