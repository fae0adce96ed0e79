// Messages over the page, and what only screen readers hear.

import { onItsWay } from "../state/fetching.js";
import { announcement, dismiss, notices } from "../state/notices.js";
import { Button } from "../ui/controls.jsx";

export const Notices = () => (
  <>
    <div id="notices">
      {notices.value.map((notice) => (
        <Notice key={notice.text} notice={notice} />
      ))}
      {onItsWay.value && (
        <label class="notice brief">
          Fetching {onItsWay.value.what} <progress value={onItsWay.value.share} />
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
