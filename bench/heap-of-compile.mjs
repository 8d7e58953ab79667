// Prints the most heap, in bytes, that one compile of the story has in use, garbage included.
// Usage: node --expose-gc bench/heap-of-compile.mjs NODES FILES
import { GCProfiler } from "node:v8";
import { compile } from "@skein/engine";
import { loadStoryMaker } from "./figures.mjs";

const files = (await loadStoryMaker())(Number(process.argv[2]), Number(process.argv[3]));
globalThis.gc();
const profiler = new GCProfiler();
profiler.start();
const { story } = compile(files);
const atEnd = process.memoryUsage().heapUsed;
if (!story) throw new Error("The story did not compile");
// The heap is at its fullest just before each collection.
console.log(Math.max(atEnd, ...profiler.stop().statistics.map(({ beforeGC }) => beforeGC.heapStatistics.usedHeapSize)));
