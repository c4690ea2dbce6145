// @ts-check
// Hides the steps of each derivation until they are asked for.
"use strict";

/**
 * @param {string | undefined} words
 * @param {() => void} action
 * @returns {HTMLButtonElement}
 */
function button(words, action) {
  const element = document.createElement("button");
  element.textContent = words ?? "";
  element.addEventListener("click", action);
  return element;
}

/**
 * @param {Element} working
 * @param {DOMStringMap} words
 * @returns {() => void} What shows all of its steps.
 */
function conceal(working, words) {
  const waiting = [...working.querySelectorAll(":scope > .step")];
  const controls = document.createElement("p");
  /** @param {number} count */
  const reveal = (count) => {
    const shown = waiting.splice(0, count);
    shown.forEach((step) => step.classList.remove("waiting"));
    if (waiting.length > 0) return;
    // The focus must not vanish with the button.
    const last = shown.at(-1);
    if (last instanceof HTMLElement && controls.contains(document.activeElement)) {
      last.tabIndex = -1;
      last.focus({ preventScroll: true });
    }
    controls.remove();
  };
  waiting.forEach((step) => step.classList.add("waiting"));
  working.setAttribute("aria-live", "polite");
  controls.className = "controls";
  controls.append(
    button(words.next, () => reveal(1)),
    button(words.rest, () => reveal(Infinity)),
  );
  working.append(controls);
  return () => reveal(Infinity);
}

for (const main of document.querySelectorAll("main")) {
  const workings = [...main.querySelectorAll(".working:has(> .step ~ .step)")];
  const openers = workings.map((working) => conceal(working, main.dataset));
  const controls = document.createElement("p");
  controls.className = "controls";
  controls.append(button(main.dataset.all, () => openers.forEach((open) => open())));
  if (openers.length > 1) main.querySelector("header")?.append(controls);
}
