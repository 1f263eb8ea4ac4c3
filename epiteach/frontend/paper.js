// Lay a worksheet out in numbered pages, an even number for each version.
// Browsers cannot be asked to start a version on a new sheet, so the pages are counted here.

import { make } from "./page.js";

/** One version's pages, which are filled from the first. */
class Pages {
  /** @param {HTMLElement} version an article, emptied of its content */
  constructor(version) {
    this.version = version;
    /** The last page's. @type {HTMLElement} */
    this.content = this.addPage();
    /** The height that a page has for its content. */
    this.room = this.content.offsetHeight;
  }

  /** @returns {HTMLElement} where its content goes */
  addPage() {
    const name = make("span", {}, this.version.dataset.footer ?? "");
    const footer = make("footer", {}, name, make("span", { class: "number" }));
    this.content = make("div", { class: "content" });
    this.version.append(make("div", { class: "page" }, this.content, footer));
    return this.content;
  }

  /** A page grows when it holds too much. */
  get overflows() {
    return this.content.offsetHeight > this.room + 1;
  }

  /** @param {HTMLElement} block a version's heading or a problem, which is kept whole if it can be */
  add(block) {
    const used = this.content.lastElementChild?.getBoundingClientRect().bottom;
    this.content.append(block);
    if (!this.overflows) return;
    // A problem is split if it is longer than a page, or would leave most of this one empty.
    const leavesGap = !used || used - this.content.getBoundingClientRect().top < this.room / 3;
    const mustSplit = leavesGap || block.offsetHeight > this.room;
    block.remove();
    if (mustSplit) this.addInPieces(block);
    else this.addPage().append(block);
  }

  /** @param {HTMLElement} problem */
  addInPieces(problem) {
    const [heading, ...pieces] = piecesOf(problem);
    let section = this.content.appendChild(make("section", {}, heading));
    for (const piece of pieces) {
      appendPiece(section, piece);
      if (!this.overflows) continue;
      if (section.firstChild === heading && piece === pieces[0]) {
        if (section.previousSibling) this.addPage().append(section); // with its heading
        continue;
      }
      const reminder = make("p", { class: "quiet" }, `${problem.dataset.name}, continued`);
      section = this.addPage().appendChild(make("section", {}, reminder));
      appendPiece(section, piece);
    }
  }

  finish() {
    /** @param {Element} content one piece that is longer than a page runs over several */
    const length = (content) => Math.ceil((content.clientHeight - 1) / this.room);
    const lengths = () => [...this.version.querySelectorAll(".content")].map(length);
    const total = () => lengths().reduce((sum, each) => sum + each);
    if (total() % 2) this.addPage().append(make("p", { class: "quiet" }, "This page is blank."));
    const [all, last] = [lengths(), total()];
    let number = 0;
    this.version.querySelectorAll("footer .number").forEach((label, place) => {
      number += all[place];
      label.textContent = `Page ${number} of ${last}`;
    });
  }
}

/** What a page may end after: a paragraph, a part, or a block of a line list. @param {Element} problem */
function piecesOf(problem) {
  return [...problem.children].flatMap((child) =>
    child.matches(".line-list") ? [...child.children] : [child],
  );
}

/** Blocks of a line list stand side by side. @param {Element} section @param {Element} piece */
function appendPiece(section, piece) {
  if (!piece.parentElement?.matches(".line-list")) return section.append(piece);
  if (!section.lastElementChild?.matches(".line-list"))
    section.append(make("div", { class: "line-list" }));
  section.lastElementChild?.append(piece);
}

// Only then do the charts have their sizes.
addEventListener("load", () => {
  for (const version of document.querySelectorAll("article")) {
    const blocks = /** @type {HTMLElement[]} */ ([...version.children]);
    version.replaceChildren();
    const pages = new Pages(version);
    blocks.forEach((block) => pages.add(block));
    pages.finish();
  }
});
