#!/usr/bin/env node
// The build joins the program's modules into a few files, which load far sooner. Stack traces need them apart.
if (process.env.ISOFREE_DEBUG) process.setSourceMapsEnabled(true);
await import(process.env.ISOFREE_DEBUG ? './start.js' : '../bundle/start.js');

export {};
