/**
 * Signing in, with GeoServer's own form login. Its session cookie then covers the tiles too, and the page keeps no
 * credentials.
 */
import { dialog, input, messageOf, part } from "./dom.js";
import { execute } from "./wps.js";

export class Session {
  /** @type {Catalog} */
  catalog = { user: null, workspaces: [], layers: [], results: [], overlays: [], tests: [] };
  #onChange;

  /** @param {() => void} onChange called when someone has signed in or out */
  constructor(onChange) {
    this.#onChange = onChange;
    part("account").onclick = () => (this.catalog.user ? this.#signOut() : this.signIn());
    part("sign-in-close").onclick = () => dialog("sign-in").close();
    part("sign-in-form").onsubmit = (event) => {
      event.preventDefault();
      this.#send();
    };
    // The user may have signed in or out in another tab. If this check fails, the page stays as it is.
    document.addEventListener("visibilitychange", () => document.hidden || this.#check().catch(() => {}));
  }

  /** Asks who the user is, and what they may see. */
  async load() {
    this.catalog = await execute("Layers", { workspace: "" });
    part("user").textContent = this.catalog.user;
    part("account").textContent = this.catalog.user ? "Sign out" : "Sign in";
    part("account").hidden = false;
  }

  /** @returns {Promise<boolean>} whether the user is signed in when the dialog closes */
  signIn() {
    part("sign-in-problem").textContent = "";
    dialog("sign-in").showModal();
    return new Promise((resolve) => {
      dialog("sign-in").onclose = () => {
        input("password").value = "";
        resolve(this.catalog.user !== null);
      };
    });
  }

  async #check() {
    const before = this.catalog.user;
    await this.load();
    if (this.catalog.user !== before) {
      dialog("sign-in").close();
      this.#onChange();
    }
  }

  async #send() {
    part("sign-in-problem").textContent = "";
    part("sign-in-send").toggleAttribute("disabled", true);
    try {
      const body = new URLSearchParams({ username: input("username").value, password: input("password").value });
      await this.#change("../j_spring_security_check", body);
      if (!this.catalog.user) {
        part("sign-in-problem").textContent = "GeoServer did not accept this user name and password.";
        input("password").select();
      }
    } catch (error) {
      part("sign-in-problem").textContent = messageOf(error);
    }
    part("sign-in-send").toggleAttribute("disabled", false);
  }

  async #signOut() {
    try {
      await this.#change("../j_spring_security_logout", null);
      if (this.catalog.user) throw new Error("Your browser or a proxy keeps you signed in. Close the browser to end that.");
    } catch (error) {
      part("problem").textContent = messageOf(error);
    }
  }

  /**
   * Signs in or out. GeoServer answers with a redirect whether or not that worked, and may save the session only after
   * it has answered. So this asks a few times who the user is now.
   * @param {string} url
   * @param {URLSearchParams | null} body
   */
  async #change(url, body) {
    const before = this.catalog.user;
    await fetch(url, { method: "POST", body, redirect: "manual" });
    for (let tries = 0; tries < 3 && this.catalog.user === before; tries++) {
      await new Promise((resume) => setTimeout(resume, 300));
      await this.#check();
    }
  }
}
