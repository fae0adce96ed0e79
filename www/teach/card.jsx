// The card beside the layout, in which a lesson or a teacher's lab is shown. See styles/card.css.

import { useLayoutEffect } from "preact/hooks";
import { foldPanes } from "../panels/panes.jsx";
import { Button } from "../ui/controls.jsx";

/**
 * Where the student stands, such as "Not yet" and "You have 24."
 * @typedef {{ tone: "plain" | "better" | "worse", verdict: string, remark: string }} Standing
 */

/**
 * @param {object} props
 * @param {"lesson" | "lab"} props.name Its ids are made from this.
 * @param {string} props.caption A small line over the title.
 * @param {string} props.title
 * @param {string} props.goal
 * @param {Standing} [props.standing]
 * @param {boolean} props.isOtherOnShow Whether the layout on screen is not the one that the goal is about.
 * @param {string[]} props.folds The panes that give way to it.
 * @param {() => void} [props.onClose]
 * @param {import("preact").ComponentChildren} props.children
 */
export function Card({
  name,
  caption,
  title,
  goal,
  standing,
  isOtherOnShow,
  folds,
  onClose,
  children,
}) {
  useLayoutEffect(() => {
    foldPanes(folds);
    return () => foldPanes([]);
  }, []);
  return (
    <section id={`${name}-card`} class="card" aria-labelledby={`${name}-title`}>
      <div class="card-head">
        <p class="card-caption">{caption}</p>
        <h2 id={`${name}-title`}>{title}</h2>
        {onClose && (
          <Button label="Close" class="quiet" aria-label={`Close the ${name}`} onClick={onClose} />
        )}
      </div>
      <p id={`${name}-goal`} class="card-goal" role="status">
        <b>{goal}</b>
        <span class="standing">
          {standing && [
            " ",
            isOtherOnShow && <small>Your own layout, not the one on show: </small>,
            <b class={`badge ${standing.tone}`}>{standing.verdict}</b>,
            ` ${standing.remark}`,
          ]}
        </span>
      </p>
      {children}
    </section>
  );
}
