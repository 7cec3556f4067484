// Filters and searches a review that replot wrote. Without this script, its pages can still be read.
"use strict";
{
  /**
   * @typedef {object} Input
   * @property {string} state
   * @property {string} name
   * @property {string} facts
   * @property {string[]} messages
   * @property {string[]} kinds
   * @property {string | null} thumbnail
   * @property {string | null} output
   */

  const CARDS_AT_ONCE = 120;
  const folder = new URL(".", /** @type {HTMLScriptElement} */ (document.currentScript).src).href;

  /** @param {string} id @returns {HTMLElement} */
  const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
  /** @param {string} id @returns {string} */
  const valueOf = (id) => /** @type {HTMLInputElement} */ (part(id)).value;

  /** @param {string} tag @param {object} properties @param {(Node | string)[]} children @returns {HTMLElement} */
  const element = (tag, properties, ...children) => {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  };

  /** @param {Input} input @returns {HTMLElement} */
  const card = ({ state, name, facts, messages, thumbnail, output }) => {
    const picture = thumbnail ? element("img", { loading: "lazy", alt: "", src: folder + thumbnail }) : "No picture";
    const link = element("a", output ? { href: output } : {}, element("span", {}, picture), element("b", {}, name));
    const list = element("ul", {}, ...messages.map((message) => element("li", {}, message)));
    return element("li", { className: state }, link, element("p", {}, facts), list);
  };

  /** @type {Promise<Input[]> | undefined} */
  let loading;
  /** The list of all inputs is large, so it is loaded only for a search. @returns {Promise<Input[]>} */
  const inputs = () =>
    (loading ??= new Promise((resolve, onerror) => {
      const onload = () => resolve(Reflect.get(window, "reviewInputs"));
      document.head.append(element("script", { src: `${folder}inputs.js`, onload, onerror }));
    }));

  /** @type {Input[]} */
  let matches = [];

  /** @returns {void} */
  const showMore = () => {
    const shown = part("matches").childElementCount;
    part("matches").append(...matches.slice(shown, shown + CARDS_AT_ONCE).map(card));
    part("more").hidden = shown + CARDS_AT_ONCE >= matches.length;
  };

  /** @returns {Promise<void>} */
  const filter = async () => {
    const isFiltered = () => valueOf("name").trim() !== "" || valueOf("kind") !== "";
    const all = isFiltered() ? await inputs().catch(() => undefined) : [];
    const [words, kind] = [valueOf("name").toLowerCase().split(/\s+/), valueOf("kind")];
    matches = (all ?? []).filter(
      ({ name, state, kinds }) =>
        (!kind || state === kind || kinds.includes(kind)) && words.every((word) => name.toLowerCase().includes(word)),
    );
    [part("all").hidden, part("found").hidden] = [isFiltered(), !isFiltered()];
    part("tally").textContent = all ? `${matches.length} of ${all.length}` : `${folder}inputs.js is missing`;
    part("matches").replaceChildren();
    showMore();
  };

  part("filter").hidden = false;
  part("filter").addEventListener("input", filter);
  part("filter").addEventListener("submit", (event) => event.preventDefault());
  part("more").addEventListener("click", showMore);
  // The browser fills the fields in again when the reader comes back from an output.
  addEventListener("pageshow", filter);
}
