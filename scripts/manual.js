// Turns the docs that a user of the page needs into HTML, for its Help.

import { Marked } from "marked";
import { readFile } from "node:fs/promises";
import { join } from "node:path";

const PAGES = [
  "guide",
  "courses",
  "formats",
  "logic",
  "course-algorithms",
  "checking",
  "lessons",
  "teaching",
  "gradebook",
  "experiments",
];
/** These say nothing of how to use the page, and every visitor would have to download them. */
const LEFT_OUT = ["Beside the published figures", "Writing a lesson"];
/** Help has two levels of heading of its own above these. */
const HEADING_OFFSET = 1;

/** As GitHub makes a heading's anchor, which the docs' links rely on. @param {string} heading */
const slug = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");

/** @param {string} page @param {string} [anchor] */
const idOf = (page, anchor) => ["manual", page, anchor].filter(Boolean).join("-");

/** @param {string} page @param {string} markdown */
function section(page, markdown) {
  const [, title, whole] = /^# (.*)\n([^]*)/.exec(markdown) ?? [];
  const isKept = (/** @type {string} */ part) =>
    !LEFT_OUT.some((it) => part.startsWith(`## ${it}\n`));
  const body = whole
    .split(/^(?=## )/m)
    .filter(isKept)
    .join("");
  const marked = new Marked({
    renderer: {
      heading({ text, tokens, depth }) {
        const tag = `h${depth + HEADING_OFFSET}`;
        return `<${tag} id="${idOf(page, slug(text))}">${this.parser.parseInline(tokens)}</${tag}>`;
      },
      link({ href, tokens }) {
        const text = this.parser.parseInline(tokens);
        if (/^https?:/.test(href)) return `<a href="${href}" target="_blank">${text}</a>`;
        const [file, anchor] = href.split("#");
        const target = file.replace(/\.md$/, "") || page;
        return PAGES.includes(target) ? `<a href="#${idOf(target, anchor)}">${text}</a>` : text;
      },
      image: () => "",
    },
  });
  // A table's empty corner is no heading, and the keyboard must reach whatever scrolls.
  const html = marked
    .parse(body, { async: false })
    .replaceAll("<th></th>", "<td></td>")
    .replace(/<(pre|table)>/g, '<$1 tabindex="0">');
  return `<details id="${idOf(page)}"><summary>${title}</summary>${html}</details>`;
}

/** @param {string} docs The folder. */
export async function manual(docs) {
  const read = (/** @type {string} */ page) => readFile(join(docs, `${page}.md`), "utf8");
  const sections = PAGES.map(async (page) => section(page, await read(page)));
  return (await Promise.all(sections)).join("\n");
}
