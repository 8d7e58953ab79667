import { DEFAULT_SETTINGS, PLAIN_TEXT_FORMAT } from "@skein/engine";

/** Makes projects through the HTTP API. */
export class Guest {
  static async signIn(url) {
    const guest = new Guest(url);
    const response = await guest.post("/api/auth/sign-in/anonymous", {});
    guest.cookie = response.headers.getSetCookie()[0].split(";")[0];
    return guest;
  }

  cookie = "";

  constructor(url) {
    this.url = url;
  }

  async post(path, body) {
    const headers = { Cookie: this.cookie, Origin: this.url, "Content-Type": "application/json" };
    const response = await fetch(this.url + path, { method: "POST", headers, body: JSON.stringify(body) });
    if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
    return response;
  }

  /** Gives an editor's link, and the same as a websocket's address. */
  async project(story, more = {}) {
    const scripts = story.map((file) => ({ ...file, format: PLAIN_TEXT_FORMAT }));
    const content = { settings: DEFAULT_SETTINGS, definitions: [], scripts, ...more };
    const { id } = await (await this.post("/api/projects", { content })).json();
    const { path } = await (await this.post(`/api/projects/${id}/links`, {})).json();
    return { link: this.url + path, socketUrl: this.url.replace("http", "ws") + path.replace("/p/", "/sync/") };
  }
}
