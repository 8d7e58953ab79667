import { expect, node, test } from "./support/test";

test("stops an endless loop with a message, and typing goes on", async ({ ada }) => {
  await ada.startWith({ "story.yarn": node("Start", "<<jump Again>>") + node("Again", "<<jump Start>>") });
  await ada.button("Play").click();
  await expect(ada.play.getByRole("alert")).toContainText(/endless loop through (Start, Again|Again, Start)/);
  await ada.endOfLine("<<jump Again>>");
  await ada.press("Home");
  await ada.type("Still here.\n");
  await expect(ada.card("Start")).toContainText("Still here.");
  await ada.play.getByRole("button", { name: "Restart" }).first().click();
  await expect(ada.play.getByRole("log")).toHaveText("Still here.");
});

test("asks for the value of a function that the game would supply", async ({ ada }) => {
  await ada.startWith({
    "story.yarn": node("Start", '<<call autosave()>>\n<<if has_item("key")>>\nWelcome, {player_name()}.\n<<endif>>'),
  });
  await ada.button("Play").click();
  await expect(ada.play).toContainText('The story asks the game for has_item("key")');
  await ada.button("True").click();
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

test("says why a script with errors cannot be played, and leads to the error", async ({ ada }) => {
  await ada.startWith({ "a.yarn": node("Start", "<<jump Far>>"), "b.yarn": node("Far", "<<set $x to>>") });
  await ada.button("Play").click();
  await ada.button("Show the first error").click();
  await expect(ada.line("<<set $x to>>")).toBeVisible();
});
