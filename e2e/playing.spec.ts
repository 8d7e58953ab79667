import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, node, test } from "./support/test";

test("stops an endless loop with a message, and typing goes on", async ({ ada }) => {
  await ada.startWith({ "story.yarn": node("Start", "<<jump Again>>") + node("Again", "<<jump Start>>") });
  await ada.button("Play").click();
  await expect(ada.play.getByRole("alert")).toContainText(/endless loop through (Start, Again|Again, Start)/);
  await ada.endOfLine("<<jump Again>>");
  await ada.press("Home");
  await ada.type("Still here.\n");
  await expect(ada.card("Start")).toContainText("Still here.");
  await expect(ada.play.getByRole("log")).toHaveText("Still here.");
});

test("asks for the value of a function that the game would supply", async ({ ada }) => {
  await ada.startWith({
    "story.yarn": node("Start", '<<call autosave()>>\n<<if has_item("key")>>\nWelcome, {player_name()}.\n<<endif>>'),
  });
  await ada.button("Play").click();
  await expect(ada.play).toContainText('The story asks the game for has_item("key")');
  await ada.button("Yes").click();
  await ada.play.getByLabel("Value of player_name()").fill("Wren");
  await ada.press("Enter");
  await expect(ada.play.getByRole("log")).toContainText("Welcome, Wren.");
});

test("plays by keyboard from the node that the cursor is in, across files", async ({ ada }) => {
  await ada.startWith({
    "a.yarn":
      node("Start", "Not this.\n<<jump Fork>>") + node("Fork", "Which way?\n-> Left\n-> Right\n    <<jump Far>>"),
    "b.yarn": node("Far", "Far away."),
  });
  await ada.endOfLine("Which way?");
  await ada.press("Control+Enter");
  await expect(ada.button("Left")).toBeFocused();
  await ada.press("2");
  await expect(ada.play.getByRole("log")).toHaveText("Which way?RightFar away.");
  await expect(ada.card("Far").locator(".playing")).toBeVisible();
  await ada.press("Enter");
  await expect(ada.play).toContainText("The end.");
});

test("says how to go on when only game commands were played", async ({ ada }) => {
  await ada.startWith({ "a.yarn": node("Start", "<<show Stars>>") + node("Intro", "Hello.") });
  await ada.button("Play").click();
  await expect(ada.play).toContainText("Only game commands were played. A game may start other nodes itself.");
});

test("says why a script with errors cannot be played, and leads to the error", async ({ ada }) => {
  await ada.startWith({ "a.yarn": node("Start", "<<jump Far>>"), "b.yarn": node("Far", "<<set $x to>>") });
  await ada.button("Play").click();
  await ada.button("Show the first error").click();
  await expect(ada.line("<<set $x to>>")).toBeVisible();
});

test("debugs a run, saves it as a test, and mends it after an edit", async ({ ada }) => {
  await ada.start("Try the sample");
  await ada.button("Play").click();
  await expect(ada.button("Next")).toBeFocused();
  await ada.press("f");
  await expect(ada.play.getByRole("button", { name: /Pay the fare/ })).toContainText(
    "The player cannot pick this. It is open only if coins is at least 3, but coins is 2.",
  );
  await ada.play.getByText("Picked from 3").click();
  await expect(ada.play.getByRole("log")).toContainText("only if has lantern is yes · does not pass");

  await ada.button("Pause when coins changes").click();
  await ada.play.getByRole("button", { name: "Search the reeds." }).click();
  await ada.button("Say sorry.").click();
  await ada.button("Next").click();
  await expect(ada.play).toContainText("coins has changed from 2 to 3.");
  await expect(ada.play.getByRole("list", { name: "Variables" })).toContainText("was 2");
  await expect(ada.edge("Jetty", "Reeds").locator(".taken")).toHaveCount(1);
  await ada.button("Watch").click();
  await ada.submit({ "Add a watch": "$coins * 2" });
  await expect(ada.play.getByRole("list", { name: "Watches" })).toHaveText("$coins * 26");

  await ada.play.getByRole("log").getByText("Search the reeds.").click();
  await ada.play.getByRole("button", { name: "Sleep on the bank." }).click();
  await expect(ada.play.getByRole("list", { name: "Watches" })).toHaveText("$coins * 24");
  await ada.button("Save this run").click();
  await ada.answer("Sleeper");
  await ada.endOfLine("You: I have");
  await ada.type(" Only.");
  await expect(ada.play.getByRole("log")).toContainText("I have 2. Only.");
  await expect(ada.play.getByRole("log")).toContainText("You sleep badly");

  await ada.button("Runs").click();
  const runs = ada.page.getByRole("list", { name: "Runs" });
  await expect(runs).toContainText('Expected the line "You: I have 2.", but got the line "You: I have 2. Only.".');
  await ada.button("Accept").click();
  await expect(runs.getByRole("img", { name: "Passes" })).toBeVisible();
  await ada.page.getByLabel("Mark the others in the text").check();
  await expect(ada.page.locator(".uncovered-line").first()).toBeAttached();
});

test("checks the story, plays the way to a softlock and to a line, and pauses at a breakpoint", async ({ ada }) => {
  await ada.startWith({
    "story.yarn":
      node(
        "Start",
        "<<set $gold to 5>>\n-> Buy <<if $gold > 9>>\n-> Dive\n    <<jump Pit>>\n-> Roll\n    Lucky! <<if dice(20) == 20>>",
      ) + node("Pit", "Dark.\n-> Shout\n<<jump Pit>>"),
  });
  await ada.command("Check story");
  const check = ada.page.getByRole("complementary", { name: "Check story" });
  await expect(check).toContainText("2 things to look at.");
  await expect(check.getByRole("list", { name: "1 line that no play reaches" })).toContainText("Buy");
  await ada.button("Play the way to Pit, line 13").click();
  await expect(ada.play.getByRole("log")).toHaveText("DiveDark.");

  await ada.endOfLine("Lucky!");
  await ada.press("F7");
  await expect(ada.play.getByRole("log")).toHaveText("Rolldice(20) gives 20Lucky!");

  const { y } = await ada.pointOf("<<set $gold", "set");
  await ada.page.mouse.click((await ada.page.locator(".script").boundingBox()).x + 8, y);
  await ada.button("Restart").click();
  await expect(ada.play).toContainText("At a breakpoint.");
  await ada.button("Step").click();
  await expect(ada.play.getByLabel("gold", { exact: true })).toHaveValue("5");
});

test("publishes a page that plays offline on a phone, and a link that only plays", async ({ ada, ben, browser }) => {
  await ada.startWith({
    "story.yarn":
      node("Start", "Ann: </script><i>Hi</i>\n-> Up\n    Sky.\n-> Down\n    Mud.") +
      node("Secret", "Cut this.", "style: note") +
      ["A", "B", "C", "D"].map((title) => node(title, `Scene ${title}.`)).join(""),
  });
  const { bytes } = await ada.export("Playable page");
  expect(bytes.toString()).not.toContain("Cut this.");
  const file = test.info().outputPath("story.html");
  writeFileSync(file, bytes);
  const phone = await browser.newPage({
    viewport: { width: 360, height: 640 },
    isMobile: true,
    hasTouch: true,
    offline: true,
  });
  const tap = (name) => phone.getByRole("button", { name, exact: true }).tap();
  await phone.goto(pathToFileURL(file).href);
  for (const name of ["Save", "Up"]) await tap(name);
  await phone.reload();
  await expect(phone.getByRole("log")).toHaveText("Ann</script>HiUpSky.");
  for (const name of ["Restore", "Down"]) await tap(name);
  await expect(phone.getByRole("log")).toHaveText("Ann</script>HiDownMud.");
  await tap("Next");
  await phone.getByLabel("Scene").selectOption("C");
  await tap("Go on with this scene");
  await expect(phone.getByRole("log")).toContainText("Mud.Scene C.");
  expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await phone.close();

  await ben.page.goto(await ada.link("Play only"));
  await ben.button("Up").click();
  await expect(ben.page.getByRole("log")).toContainText("Sky.");
});
