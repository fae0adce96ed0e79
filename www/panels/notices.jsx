// Messages over the page, and what only screen readers hear.

import { announcement, dismiss, notices } from "../state/notices.js";
import { Button } from "../ui/controls.jsx";
import { partOnItsWay } from "./exports.js";

export const Notices = () => (
  <>
    <div id="notices">
      {notices.value.map((notice) => (
        <Notice key={notice.text} notice={notice} />
      ))}
      {partOnItsWay.value && (
        <label class="notice brief">
          Fetching {partOnItsWay.value.what} <progress value={partOnItsWay.value.share} />
        </label>
      )}
    </div>
    <p id="announcer" class="visually-hidden" role="status">
      {announcement}
    </p>
  </>
);

/** @param {{ notice: import("../state/notices.js").Notice }} props */
const Notice = ({ notice }) => (
  <div class={`notice ${notice.kind}`} role={notice.kind === "brief" ? "status" : "alert"}>
    <p>{notice.text}</p>
    {Object.entries(notice.answers).map(([label, act]) => (
      <Button
        label={label}
        onClick={() => {
          dismiss(notice);
          act();
        }}
      />
    ))}
    {notice.kind !== "brief" && (
      <Button label="Dismiss" class="quiet" onClick={() => dismiss(notice)} />
    )}
  </div>
);
