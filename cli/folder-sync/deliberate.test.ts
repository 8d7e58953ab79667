import { expect, test } from "vitest";
import { listFiles, updateFile } from "@/lib/model/files";
import { node, studio } from "../testing/git";
import { CONFLICT_MARK } from "./merge-text";
import { sentAfter } from "./sent-changes";

const [HELLO, BYE, PEARS] = ["Nora: Welcome to my shop.", "Nora: Come again soon.", "Tom: Have you any pears?"];
const SHOP = node("Shop", HELLO, "<<wait 1>>", "Tom: Good morning.", BYE);
const ROAD = node("Road", "Tom: It is a long way.");

async function setUp(text = SHOP) {
  const made = await studio({ "shop.yarn": text, "road.yarn": ROAD, "inn.yarn": node("Inn", "Ann: A room?") });
  const { first, writer } = made;
  await first.sync();
  const expectShop = (wanted, programmer = first) =>
    expect([writer.scripts()["shop.yarn"], programmer.scripts()]).toEqual([wanted, writer.scripts()]);
  const send = (from, to) => (first.edit("shop.yarn", from, to), first.sync());
  return { ...made, expectShop, send };
}

const share = ({ commit, git }) => (commit(), git("push -q"));

test.each(["", " #line:hello"])("either wording resolves a conflict, and has the line's ID (%j)", async (id) => {
  let text = SHOP.replace(HELLO, HELLO + id);
  const { first, writer, clone, send, expectShop } = await setUp(text);
  const other = clone();
  for (const [now, ours, theirs, kept, way] of [
    ["my", "our", "the", "our"],
    ["our", "this", "that", "that"],
    ["that", "his", "her", "his", "commit"],
    ["his", "one", "some", "some", "pull"],
  ]) {
    writer.edit("shop.yarn", ` ${now} `, ` ${ours} `);
    await send(` ${now} `, ` ${theirs} `);
    if (way) share(first);
    first.edit("shop.yarn", `${CONFLICT_MARK}\n`, "");
    first.edit("shop.yarn", new RegExp(`.* ${kept === ours ? theirs : ours} .*\n`), "");
    if (way) first.commit();
    if (way === "pull") {
      other.git("pull -q");
      share(other);
      first.git("pull -q --rebase");
    }
    expect(await first.sync()).toEqual([]);
    expectShop((text = text.replace(` ${now} `, ` ${kept} `)));
  }
});

test("a conflict stays, and is named by every sync, when git or an outdated copy takes its mark away", async () => {
  const { first, writer, expectShop } = await setUp();
  writer.edit("shop.yarn", "my", "our");
  first.edit("shop.yarn", "my", "the");
  first.commit();
  const mine = first.read("shop.yarn");
  expect((await first.skein()).stderr).toMatch(/^shop.yarn:3: conflict: .*both texts are kept.\n$/);
  const text = first.read("shop.yarn");
  expect(await first.skein()).toEqual({ status: 0, stdout: "", stderr: expect.stringMatching(/^shop.yarn:3: .*open/) });
  for (const command of ["reset -q --hard", "stash -q", "stash push -q Dialogue/shop.yarn", "checkout -q HEAD~1 ."]) {
    first.git(command);
    await first.sync();
    expectShop(text);
  }
  writer.edit("shop.yarn", BYE, `${PEARS}\n${BYE}`);
  await first.sync();
  first.write("shop.yarn", mine);
  await first.sync();
  expectShop(text.replace(BYE, `${PEARS}\n${BYE}`));
});

test("a writer's resolution that arrives through git is old news", async () => {
  const { first, writer, clone, send, expectShop } = await setUp();
  writer.edit("shop.yarn", "my", "our");
  await send("my", "the");
  share(first);
  writer.edit("shop.yarn", /.*CONFLICT.*\n.*\n/, "");
  const other = clone();
  await other.sync();
  share(other);
  writer.edit("shop.yarn", "the shop", "a stall");
  first.git("pull -q");
  await first.sync();
  expectShop(SHOP.replace("my shop", "a stall"));
});

test("a folder takes back its own synced edits", async () => {
  const { first, writer, send, expectShop } = await setUp();
  const byHand = () => first.write("shop.yarn", SHOP);
  for (const [edits, undo] of [
    [[[BYE, `<<debug>>\n${BYE}`]], byHand],
    [
      [
        ["Welcome", "Welcomex"],
        ["wait 1", "wait 2"],
      ],
      byHand,
    ],
    [
      [
        ["soon", "later"],
        [/.*later.*\n/, ""],
      ],
      () => first.git("checkout -q Dialogue/shop.yarn"),
    ],
    [[["wait 1", "wait 84"]], () => (first.commit(), first.git("revert --no-edit HEAD"))],
    [[[/(.*shop.\n)([^]*)===/, "$2$1==="]], byHand],
  ]) {
    let text = SHOP;
    for (const [from, to] of edits) await send(from, to).then(() => expectShop((text = text.replace(from, to))));
    undo();
    expect(await first.sync()).toEqual([]);
    expectShop(SHOP);
  }
  for (const [from, to] of [
    ["shop", "stall"],
    ["stall", "shop"],
  ]) {
    first.git(`mv Dialogue/${from}.yarn Dialogue/${to}.yarn`, "commit -qm moved");
    expect([await first.sync(), writer.scripts()[`${to}.yarn`]]).toEqual([[], SHOP]);
  }
  updateFile(writer.doc, writer.file("shop.yarn").id, { path: "stall.yarn" });
  await first.sync();
  first.git("checkout -q .", "clean -qf");
  await first.sync();
  expect(writer.file("shop.yarn")).toBeUndefined();
});

test("going back stays old news after a reset or stash, and where it touches somebody else's change", async () => {
  const { first, writer, clone, send, expectShop } = await setUp();
  await send("wait 1", "wait 2");
  const expectRefused = async (goBack) => {
    const before = writer.scripts();
    goBack();
    expect(await first.sync()).toContainEqual(expect.stringContaining("--revert"));
    expect([writer.scripts(), first.scripts()]).toEqual([before, before]);
  };
  for (const command of ["reset -q --hard", "stash -q", "stash push -q Dialogue/shop.yarn"])
    await expectRefused(() => first.git(command));
  share(first);
  const restore = () => first.git("restore .");
  // A writer's line stays theirs when the folder has reworded it.
  writer.edit("shop.yarn", BYE, `${PEARS}\n${BYE}`);
  await first.sync();
  await send("pears", "figs");
  await expectRefused(restore);
  first.commit();
  await send("morning", "evening");
  writer.edit("shop.yarn", "Tom: Good evening.\n", "");
  await first.sync();
  await expectRefused(restore);
  share(first);
  const [other, text] = [clone(), first.read("shop.yarn")];
  other.edit("shop.yarn", "wait 2", "wait 3");
  share(other);
  first.git("pull -q");
  await first.sync();
  await expectRefused(() => first.write("shop.yarn", text));
  expectShop(text.replace("wait 2", "wait 3"));
  // A move between files is not taken back by half.
  first.edit("road.yarn", ROAD, node("Lane", "Tom: A short way."));
  await send(/$/, ROAD);
  writer.edit("shop.yarn", "soon", "later");
  await first.sync();
  await expectRefused(restore);
});

test.each([
  ["<<wait 1>>", (number) => `<<wait ${number}>>`],
  [BYE, (number) => `<<fade ${number}>>\n${BYE}`],
  ["Good morning", (number) => `Good morning, ${number}`],
])("two saves from one outdated copy follow each other (%s)", async (from, to) => {
  const { first, writer, expectShop } = await setUp();
  writer.edit("shop.yarn", HELLO, `${PEARS}\n${HELLO}`);
  await first.sync();
  for (const number of [55, 56, 57]) {
    first.write("shop.yarn", SHOP.replace(from, to(number)));
    expect((await first.sync())[0]).toContain("Those edits are kept");
    expectShop(SHOP.replace(HELLO, `${PEARS}\n${HELLO}`).replace(from, to(number)));
  }
});

test("the memory of sent changes stays small", () => {
  const text = Array.from({ length: 5000 }, (_, number) => `Nora: Line ${number}.\n`).join("");
  const sent = sentAfter([], [{ remote: { id: "a", path: "a.yarn", text: "" }, merged: { path: "a.yarn", text } }]);
  expect([JSON.stringify(sent).length < 33_000, sent.at(-1).added]).toEqual([true, ["Nora: Line 4999.\n"]]);
});

test("a fresh clone's first sync sends a colleague's commits, unless they only go back", async () => {
  const { first, writer, clone, expectShop } = await setUp();
  first.edit("shop.yarn", `${BYE}\n`, "");
  first.commit();
  first.edit("shop.yarn", "wait 1", "wait 77");
  first.git("rm -q Dialogue/road.yarn", "mv Dialogue/inn.yarn Dialogue/hotel.yarn");
  share(first);
  writer.edit("shop.yarn", HELLO, `${PEARS}\n${HELLO}`);
  const [fresh, text] = [clone(), node("Shop", PEARS, HELLO, "<<wait 77>>", "Tom: Good morning.")];
  expect(await fresh.sync()).not.toContainEqual(expect.stringMatching(/conflict|gone back|--revert/));
  expectShop(text, fresh);
  expect(Object.keys(writer.scripts())).toEqual(["hotel.yarn", "shop.yarn"]);

  // A writer brings the file back, and a commit goes back to the first text.
  updateFile(writer.doc, listFiles(writer.doc).find(({ path }) => path === "road.yarn").id, { deleted: false });
  share(fresh);
  fresh.write("shop.yarn", SHOP);
  share(fresh);
  const next = clone();
  await next.sync();
  expectShop(text, next);
  expect(next.read("road.yarn")).toBe(ROAD);
});

test("a fresh clone whose commits have deleted most scripts stops", async () => {
  const { first, clone } = await setUp();
  first.git("rm -q Dialogue/road.yarn Dialogue/inn.yarn");
  share(first);
  await expect(clone().sync()).rejects.toThrow("2 of the project's 3 scripts are gone");
});

test("the messages say whose text is kept, and a pull is not called going back", async () => {
  const { first, writer, clone, send } = await setUp();
  const second = clone();
  await second.sync();
  writer.edit("shop.yarn", `${BYE}\n`, "");
  expect(await send("soon", "later")).toEqual([expect.stringContaining("Only the folder's text is there")]);
  writer.edit("shop.yarn", "my", "our");
  expect(await send(`${HELLO}\n`, "")).toEqual([expect.stringContaining("Only the project's text is there")]);
  writer.edit("road.yarn", "===", `${PEARS}\n===`);
  await first.sync();
  share(first);
  writer.edit("road.yarn", `${PEARS}\n`, "");
  second.git("pull -q");
  expect(await second.sync()).toEqual([expect.stringContaining("road.yarn had text that the project has moved on")]);
  second.write(".skein/lock", String(process.pid));
  expect((await second.skein()).stderr).toContain("Stop the running --watch");
});
