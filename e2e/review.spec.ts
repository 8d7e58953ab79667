import { expect, node, test } from "./support/test";

test("a commenter suggests, an editor replies and accepts, and history brings a node and the project back", async ({
  ada,
  ben,
}) => {
  const story = node("Start", "Ann: A grey morning.\n<<jump Road>>") + node("Road", "Mud everywhere.");
  await ada.startWith({ "story.yarn": story });
  await ada.name("Ada");
  await ada.invite(ben, "Commenter");
  const { x, y } = await ben.pointOf("A grey", "grey");
  await ben.page.mouse.dblclick(x, y);
  await ben.press("Control+Alt+M");
  await ben.page.getByLabel("Comment", { exact: true }).fill("Brighter, @A");
  await ben.button("@Ada").click();
  await ben.page.getByLabel("Suggest a replacement").check();
  await ben.page.getByLabel("Replacement", { exact: true }).fill("golden");
  // The first is still on its way when the second is begun.
  let arrive;
  const arrival = new Promise((resolve) => (arrive = resolve));
  await ben.page.route("**/threads", (route) => arrival.then(() => route.continue()), { times: 1 });
  await ben.button("Post").click();
  await ben.card("Road").click({ button: "right" });
  await ben.menu("Comment");
  await ben.page.getByLabel("Comment", { exact: true }).fill("Cut this? @Ad");
  arrive();
  await expect(ben.button("1 thread on Start")).toBeVisible();
  await expect(ben.button("@Ada")).toBeVisible();
  await ben.type("a\n");

  await expect(ada.button("Comments: 2 open, 2 unread")).toBeVisible();
  await expect(ada.button("1 thread on Road")).toBeVisible();
  await ada.clickWord("Ann: A", "Ann");
  await ada.type("n");
  await ada.page.locator(".comment-mark").first().click();
  const threads = (writer) => writer.page.getByRole("list", { name: "Threads" });
  await expect(threads(ada).locator("mark")).toHaveText(["@Ada", "@Ada"]);
  await ada.submit({ Reply: "Yes." });
  await ada.button("Accept the suggestion").click();
  await expect(ben.line("golden")).toHaveText("Annn: A golden morning.");
  await ada.card("Road").click();
  await ada.press("Delete");
  await expect(threads(ben)).toContainText(/no longer in the script.*Cut this\?/);
  await ben.page.getByLabel("Show threads").selectOption("Resolved");
  await expect(threads(ben)).toContainText(/1 reply.*Accepted by Ada/);

  await ada.command("History");
  await expect(ada.page.getByRole("list", { name: "Versions" }).getByRole("listitem")).toHaveText([
    /Ada$/,
    /The beginning$/,
  ]);
  await expect(ada.page.getByRole("list", { name: "Nodes that differ" })).toHaveText("~Start−Road");
  await expect(ada.page.locator(".diff-sides span")).toHaveText([/^Earlier: /, "Later: the project now"]);
  await expect(ada.page.locator(".diff .char-insert").first()).toBeAttached();
  await ada.button("Restore Road").click();
  await expect(ben.button("1 thread on Road")).toBeVisible();
  await ada.command("History");
  await ada.page.getByRole("button", { name: /The beginning/ }).click();
  await ada.button("Restore this version").click();
  await ben.expectText().toBe(story);
  await ada.page.getByRole("banner").getByRole("button", { name: "Undo" }).click();
  await expect(ben.line("golden")).toBeVisible();
});
