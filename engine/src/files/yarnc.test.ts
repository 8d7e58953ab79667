import fc from "fast-check";
import { expect, test } from "vitest";
import {
  Dialogue,
  FormatError,
  readLineTables,
  readYarnc,
  writeLinesTable,
  writeMetadataTable,
  writeYarnc,
} from "../index.ts";
import { storyOf, transcript } from "../testing/scripts.ts";
import { runs, TOUR } from "../testing/tour.ts";

const story = storyOf(TOUR);
const bytes = writeYarnc(story);

test("a story plays the same after a trip through .yarnc and its tables", () => {
  const read = readYarnc(bytes, { lines: writeLinesTable(story), metadata: writeMetadataTable(story) });
  expect(read.nodes).toEqual(story.nodes.map(({ source, ...rest }) => rest));
  expect(read.lines).toEqual(story.lines);
  const [ours, theirs] = [story, read].map((each) => {
    const dialogue = new Dialogue(each, { seed: 3 });
    dialogue.start("Start");
    return [transcript(dialogue, [0, 0, 0, 1, 0]), dialogue.variables.get("$rich")];
  });
  expect(theirs).toEqual(ours);
});

test("writes the fields that Yarn Spinner reads", () => {
  const hex = Buffer.from(writeYarnc(storyOf("title: A\n---\n<<declare $b = false>>\nx #line:1\n===\n"))).toString(
    "hex",
  );
  const node = "0a0141" + "320a0a057469746c65120141" + "3a0a1a080a066c696e653a31" + "3a03a20100";
  expect(hex).toBe(`12250a01411220${node}` + "1a080a02246212021000" + "2004");
});

test("the tables keep text exactly, and list only lines with other tags as metadata", () => {
  const tagged = storyOf('=1+1, said "Tam" #line:a #sad\nPlain #line:b');
  expect(writeLinesTable(tagged)).toBe(
    'id,text,file,node,lineNumber\r\nline:a,"=1+1, said ""Tam""",story.yarn,Start,3\r\nline:b,Plain,story.yarn,Start,4\r\n',
  );
  expect(writeMetadataTable(tagged)).toBe("id,node,lineNumber,tags\r\nline:a,Start,3,sad\r\n");
});

test("reads a Lines table that has been through a spreadsheet", () => {
  const clean = readLineTables("id,text\nline:a,One\nline:b,Two\n");
  for (const saved of [
    "\uFEFFText;ID\r\nOne;line:a\r\n;\r\nTwo;line:b",
    "Lines\t\n\nid\ttext\nline:a\tOne\nline:b\tTwo\n",
    "Lines of the game\nid;text\nline:a;One\nline:b;Two\n",
  ])
    expect(readLineTables(saved)).toEqual(clean);
  expect(readLineTables("id,text\n,(words)\nline:a,One\nline:b,Two\nTotal,\n")).toEqual(clean);
  expect(() => readLineTables("key,value\na,b")).toThrow("needs the columns id and text");
});

test("refuses a damaged file by cause", () => {
  expect(() => readYarnc(new Uint8Array())).toThrow("it is empty");
  expect(() => readYarnc(Buffer.from("title: Start"))).toThrow("damaged");
  expect(() => readYarnc(Uint8Array.of(0x20, 9))).toThrow("language version 9");
  for (let length = 1; length < bytes.length; length += 7)
    expect(() => readYarnc(bytes.slice(0, length))).toThrow("it is cut short");
});

test("no changed byte gives anything but a story or a FormatError", () => {
  fc.assert(
    fc.property(fc.nat(bytes.length - 1), fc.nat(255), (index, byte) => {
      let outcome;
      try {
        outcome = readYarnc(bytes.with(index, byte)).format;
      } catch (error) {
        outcome = error.constructor;
      }
      expect(["skein-story", FormatError]).toContain(outcome);
    }),
    runs(400),
  );
});
