// Replays the pictures that Backjump recorded. It knows nothing of instructions or panels.
'use strict';

/**
 * A reel has one picture for each moment: a list of marks, given as an edit of the picture before. In an edit,
 * n >= 0 is mark n, and -n followed by i is n marks of the picture before, from its i-th on.
 * @typedef {{width: number, height: number, edits: number[][], pictures?: number[][]}} Reel
 * @typedef {{title: string, x: number, y: number, wide: Reel, narrow?: Reel}} Card
 * @typedef {{steps: number[], passes: number[], cards: Card[]}} Film
 * @typedef {{svg: SVGSVGElement, reel: Reel, shown: Map<number, Element>}} Pane
 * @typedef {{film: number, step: number}} Moment
 * @typedef {Moment & {answer?: Moment & {value: string, within: number, bits: boolean}}} Page
 * @typedef {{marks: number[], films: Film[], pages: Page[], course: Course}} Recording
 *   Three numbers make a mark: shape, x, y.
 */

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} kind
 * @param {ParentNode} parent
 */
function element(selector, kind, parent = document) {
  const found = parent.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`The page has no ${selector}`);
  return found;
}

/** @type {Recording} */
const recording = JSON.parse(element('#recording', HTMLScriptElement).text);
const shapes = [...element('svg', SVGSVGElement, element('#shapes', HTMLTemplateElement).content).children];
const sections = [...document.querySelectorAll('section')];
const stage = element('#stage', HTMLElement);
const scrubber = element('#scrubber', HTMLInputElement);
const phone = matchMedia('(max-width: 760px)');
/** @param {string} id */
const button = (id) => element(`#${id}`, HTMLButtonElement);

let page = 0;
let film = recording.films[0];
let index = 0;
let timer = 0;
let addressTimer = 0;
/** @type {Pane[]} */
let panes = [];

/** @param {Reel} reel */
function picturesOf(reel) {
  /** @type {number[]} */
  let before = [];
  reel.pictures = reel.pictures || reel.edits.map((edit) => {
    const picture = [];
    for (let i = 0; i < edit.length; ++i) {
      if (edit[i] >= 0) {
        picture.push(edit[i]);
      } else {
        const [count, from] = [-edit[i], edit[++i]];
        picture.push(...before.slice(from, from + count));
      }
    }
    before = picture;
    return picture;
  });
  return reel.pictures;
}

/** @param {number} mark */
function drawn(mark) {
  const [shape, x, y] = recording.marks.slice(3 * mark, 3 * mark + 3);
  const copy = /** @type {Element} */ (shapes[shape].cloneNode(true));
  copy.setAttribute('transform', `translate(${x} ${y})`);
  return copy;
}

/** @param {Pane} pane What it shows already stays, since laying out text is most of the cost of a step. */
function redraw(pane) {
  const picture = picturesOf(pane.reel)[index];
  const old = pane.shown;
  pane.shown = new Map();
  const wanted = picture.map((mark) => {
    const each = old.get(mark) || drawn(mark);
    old.delete(mark);
    pane.shown.set(mark, each);
    return each;
  });
  const kept = new Set(wanted);
  for (const each of [...pane.svg.children]) if (!kept.has(each)) each.remove();
  let next = pane.svg.firstElementChild;
  for (const each of wanted) {
    if (each === next) next = each.nextElementSibling;
    else pane.svg.insertBefore(each, next);
  }
}

/** Makes a place for each card: where it was in the window, or on a phone one under the other. */
function layOut() {
  const width = Math.max(...film.cards.map((card) => card.x + card.wide.width));
  const height = Math.max(...film.cards.map((card) => card.y + card.wide.height));
  stage.style.setProperty('--aspect', String(width / height));
  stage.style.setProperty('--width', `${width}px`);
  panes = film.cards.map((card) => {
    const reel = (phone.matches && card.narrow) || card.wide;
    const svg = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
    svg.setAttribute('viewBox', `0 0 ${reel.width} ${reel.height}`);
    svg.setAttribute('role', 'group');
    svg.setAttribute('aria-label', card.title);
    svg.style.left = `${(100 * card.x) / width}%`;
    svg.style.top = `${(100 * card.y) / height}%`;
    svg.style.width = `${(100 * card.wide.width) / width}%`;
    return { svg, reel, shown: new Map() };
  });
  stage.replaceChildren(...panes.map((pane) => pane.svg));
}

/** @param {number} wanted An index into the film's steps */
function show(wanted) {
  const last = film.steps.length - 1;
  index = Math.max(0, Math.min(last, wanted));
  panes.forEach(redraw);
  const label = `step ${film.steps[index].toLocaleString('en')}`;
  element('#counter', HTMLOutputElement).value = label;
  scrubber.max = String(last);
  scrubber.value = String(index);
  scrubber.setAttribute('aria-valuetext', label);
  for (const id of ['restart', 'back']) button(id).ariaDisabled = String(index === 0);
  for (const id of ['step', 'pass']) button(id).ariaDisabled = String(index === last);
  if (index === last) pause();
  // Browsers refuse to change the address many times a second.
  clearTimeout(addressTimer);
  const address = `#${sections.length ? `page=${page + 1}&` : ''}step=${film.steps[index]}`;
  addressTimer = setTimeout(() => history.replaceState(null, '', address), 200);
}

/** @param {Moment} moment The last moment up to its step is shown. */
function visit(moment) {
  pause();
  film = recording.films[moment.film];
  button('pass').hidden = film.passes.length === 0;
  layOut();
  show(film.steps.filter((step) => step <= moment.step).length - 1);
}

function pause() {
  clearInterval(timer);
  timer = 0;
  button('play').textContent = 'Play';
}

function play() {
  if (index === film.steps.length - 1) show(0);
  // About twenty seconds for the whole run, but never so slowly that it seems stuck.
  timer = setInterval(() => show(index + 1), Math.max(50, Math.min(700, 20000 / film.steps.length)));
  button('play').textContent = 'Pause';
}

/** @param {number} wanted */
function move(wanted) {
  pause();
  show(wanted);
}

/** @param {number} wanted */
function turnTo(wanted) {
  page = Math.max(0, Math.min(recording.pages.length - 1, wanted));
  sections.forEach((section, number) => { section.hidden = number !== page; });
  if (sections.length) {
    button('previous').disabled = page === 0;
    button('next').disabled = page === sections.length - 1;
  }
  const { answer } = recording.pages[page];
  const answered = answer && !element('.result', HTMLElement, sections[page]).hidden;
  visit(answered ? answer : recording.pages[page]);
  document.dispatchEvent(new Event('turned'));
}

/**
 * The rules are those of core/course/prediction.cpp, since a page without exercises holds no judge.
 * @param {string} text
 */
function numeralIn(text) {
  if (/\b(not|never|except|than|above|below|over|under|least|most|minus)\b|n['’]t\b|[<>≠≤≥]|!=/i.test(text)) return '';
  const plain = (text.split('=').pop() || '').normalize('NFKC').replace('−', '-');
  if (/^\s*-?0(x[\da-f_\s]+|b[01_\s]+)$/i.test(plain)) return plain.replace(/[\s_]/g, '');
  // Digits that are part of a name, as in T2, in:1 and S[1], are no guess.
  const bare = plain.replace(/(^|\W)\p{L}\w*(:\d+)*(\[\w*\])?/gu, '$1~');
  const digits = /\d{1,3}(?:[,\s]\d{3})+|\d\w*?|([01]+(?:\s+[01]+)+)b?/.source;
  const found = RegExp(`^[\\s:~≈("']*(-?(?:${digits}))(?:\\.0+)?(?:st|nd|rd|th)?[\\s~.!?)"',]*$`).exec(bare);
  return found ? (found[2] ? `${found[2]}b` : found[1]).replace(/[\s,_]/g, '') : '';
}

/** @param {string} numeral */
function numberOf(numeral) {
  const found = /^(-?)(\d+|0x[\da-f]+|0b[01]+)$/i.exec(numeral);
  return found && BigInt(found[1] + '1') * BigInt(found[2]);
}

/**
 * @param {string} guess
 * @param {{value: string, within: number, bits: boolean}} answer
 */
function fitOf(guess, { value, within, bits }) {
  const numeral = numeralIn(guess);
  const [given, right] = [numberOf(numeral), numberOf(value)];
  if (right === null) return guess.toLowerCase() === value ? 'right' : 'wrong';
  if (given === right) return 'right';
  if (bits && numberOf('0b' + numeral.replace(/b$/, '')) === right) return 'bits';
  if (given === null) return 'none';
  return Math.abs(Number(given - right)) <= within ? 'close' : 'wrong';
}

/** @param {HTMLFormElement} form */
function check(form) {
  const { answer } = recording.pages[page];
  if (!answer) return;
  const guess = String(new FormData(form).get('guess') || '').trim();
  const fit = fitOf(guess, answer);
  if (guess && fit === 'none') {
    const field = element('input', HTMLInputElement, form);
    field.setCustomValidity('Give one number, such as 5 or 0b101.');
    field.reportValidity();
    field.oninput = () => field.setCustomValidity('');
    return;
  }
  const verdicts = { right: '✓ Right: ', bits: '✓ Right, as bits. In decimal: ', close: '✓ Close: ' };
  const verdict = guess ? Object(verdicts)[fit] ?? '✗ Not quite. The answer: ' : 'The answer: ';
  element('.verdict', HTMLElement, form).textContent = verdict + answer.value;
  element('.result', HTMLElement, form).hidden = false;
  visit(answer);
}

function followAddress() {
  const asked = new URLSearchParams(location.hash.slice(1));
  turnTo((parseInt(asked.get('page') || '', 10) || 1) - 1);
  const step = parseInt(asked.get('step') || '', 10);
  if (step >= 0) visit({ film: recording.films.indexOf(film), step });
}

/** @type {Record<string, () => void>} By the id of their button */
const commands = {
  restart: () => move(0),
  back: () => move(index - 1),
  play: () => (timer ? pause() : play()),
  step: () => move(index + 1),
  pass: () => move(film.passes.find((start) => start > index) || Infinity),
  previous: () => turnTo(page - 1),
  next: () => turnTo(page + 1),
};

/** @type {Record<string, () => void>} */
const keys = {
  Home: commands.restart,
  End: () => move(Infinity),
  ArrowLeft: commands.back,
  ArrowRight: commands.step,
  ' ': commands.play,
  p: commands.pass,
  P: () => move(film.passes.filter((start) => start < index).pop() || 0),
  PageUp: sections.length ? commands.previous : commands.back,
  PageDown: sections.length ? commands.next : commands.step,
  // A lesson's text names the window's keys. Elsewhere F11 stays the browser's, for presenting.
  ...(sections.length ? { F11: commands.step, F7: commands.back, F8: commands.pass } : {}),
};

for (const [id, command] of Object.entries(commands)) {
  const pressed = document.getElementById(id);
  pressed?.addEventListener('click', (event) => {
    // After a click, Space is still Play. Only a button that was reached by the keys keeps it.
    if (event.detail > 0) pressed.blur();
    command();
  });
}
for (const form of document.forms) {
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    check(form);
  });
}
document.addEventListener('keydown', (event) => {
  const target = event.target instanceof Element ? event.target : document.body;
  const working = stage.hidden && !event.key.startsWith('Page');
  const typing = target.closest('form, textarea, #student');
  const taken = working || typing || (event.key === ' ' && target.closest('button'));
  if (taken || event.ctrlKey || event.altKey || event.metaKey || !(event.key in keys)) return;
  event.preventDefault();
  keys[event.key]();
});
scrubber.addEventListener('input', () => move(scrubber.valueAsNumber));
phone.addEventListener('change', () => {
  layOut();
  show(index);
});
window.addEventListener('hashchange', followAddress);
followAddress();
