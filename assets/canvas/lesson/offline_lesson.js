// A lesson on a web page of its own. It gives the player the pictures and forms that
// explorer/views/lessons/web_page.py has prepared, and keeps the learner's answers meanwhile.

import { el } from "../page/dom.js";
import { Player } from "../player/player.js";
import { objectionTo } from "./verdicts.js";

const newAttempt = () => ({ picks: new Set(), verdict: "", watching: false });
const isSolved = ({ verdict }) => verdict === "right" || verdict === "shown";
const listing = (names) => new Intl.ListFormat("en-GB").format(names);

export class OfflineLesson {
  #place = 0;
  #attempts = [];
  #chooser = el("select", {
    "aria-label": "Screen",
    change: () => this.#go(this.#chooser.selectedIndex),
  });

  constructor() {
    this.player = new Player((event) => this.#handle(event));
    this.element = this.player.element;
    addEventListener("hashchange", () => this.#followAddress());
  }

  get presenting() {
    return this.player.presenting;
  }

  update(data) {
    if (this.data) return this.#show();
    this.data = data;
    this.#attempts = data.screens.map(newAttempt);
    const labels = data.screens.map(({ heading }, at) => `${at + 1}. ${heading}`);
    this.#chooser.append(...labels.map((label) => el("option", {}, label)));
    document.querySelector("header").append(this.#chooser);
    this.#followAddress();
  }

  get #screen() {
    return this.data.screens[this.#place];
  }

  get #attempt() {
    return this.#attempts[this.#place];
  }

  #followAddress() {
    const number = Number(new URLSearchParams(location.hash.slice(1)).get("screen"));
    this.#arrive(number - 1 in this.data.screens ? number - 1 : 0);
  }

  /** Goes to a screen, so that the browser's Back button and a refresh can return to it. */
  #go(place) {
    if (!(place in this.data.screens)) return;
    this.#arrive(place);
    location.hash = `screen=${place + 1}`;
  }

  #arrive(place) {
    const isAnother = place !== this.#place;
    if (isAnother) this.#attempt.watching = false;
    this.#place = this.#chooser.selectedIndex = place;
    this.#show();
    // On a phone the buttons stand below the picture.
    if (isAnother) scrollTo(0, 0);
  }

  #handle(event) {
    const { type } = event;
    if ("watch" in event) {
      this.#attempt.watching = event.watch;
      scrollTo(0, 0);
    } else if (type === "next" || type === "back") {
      const place = this.#place + (type === "next" ? 1 : -1);
      // A clicker cannot press Ask again, and a rehearsal must not give the answer to the class.
      if (event.by_key && type === "next") this.#attempts[place] = newAttempt();
      return this.#go(place);
    } else if (type === "again") this.#attempts[this.#place] = newAttempt();
    else if (this.#screen.answer && !isSolved(this.#attempt)) this.#answer(event);
    this.#show();
  }

  #answer(event) {
    const [attempt, { answer }] = [this.#attempt, this.#screen];
    if (event.type === "reveal")
      return Object.assign(attempt, { picks: new Set(answer.model), verdict: "shown" });
    if (event.type === "number") {
      const { options } = this.player.panel.questions[0];
      attempt.picks = new Set([options.findIndex((option) => option.event.value === event.value)]);
    } else if (event.type === answer.kind) {
      const id = this.#idOf(event);
      if (!attempt.picks.delete(id)) attempt.picks.add(id);
      return Object.assign(attempt, { verdict: "" });
    }
    attempt.verdict = objectionTo(attempt.picks, answer) ? "wrong" : "right";
  }

  /** Returns the number of the node or edge that an event names. */
  #idOf({ node, ends }) {
    const { nodes, edges } = this.player.film.drawing;
    if (!ends) return nodes.findIndex(({ label }) => label === node);
    const isNamed = ({ from, to }) => ends[0] === nodes[from].label && ends[1] === nodes[to].label;
    return edges.findIndex(isNamed);
  }

  #show() {
    const [attempt, screen] = [this.#attempt, this.#screen];
    const stage = screen[attempt.watching ? "watching" : isSolved(attempt) ? "solved" : "asking"];
    const [drawing, film, panel] = ["drawing", "film", "panel"].map((part) =>
      JSON.parse(this.data.shared[stage[part]]),
    );
    if (screen.answer && !attempt.watching) this.#showAttempt(drawing, film.frames[0], panel);
    const text = JSON.stringify({ ...film, drawing });
    const settings = { notes: "[]", size: "lesson", keys: true, alone: true };
    this.player.update({ film: text, panel, ...settings });
  }

  /** Puts the learner's picks, and the verdict on them, into a prepared frame and form. */
  #showAttempt(drawing, frame, panel) {
    const [{ picks, verdict }, { answer }] = [this.#attempt, this.#screen];
    const ids = [...picks].toSorted((one, other) => one - other);
    if (answer.kind !== "number" && ids.length)
      frame[answer.kind === "node" ? "picked" : "current"] = ids;
    for (const question of panel.questions) [question.chosen] = ids;
    for (const action of panel.actions)
      if (action.event.type === "check") action.disabled = !ids.length;
    const { right, wrong } = this.data.words;
    if (verdict === "wrong") panel.problem = `${wrong} ${objectionTo(picks, answer)}`;
    if (verdict !== "right") return;
    const isModel = answer.model.every((id) => picks.has(id));
    const words = isModel ? answer.words : listing(ids.map((id) => drawing.nodes[id].label));
    panel.title = `${right} ${words}`;
  }
}
