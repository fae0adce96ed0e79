import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** Gives a ref for an element, and that element's size. It is 0 by 0 while the element is hidden. */
export function useSize() {
  const element = useRef(/** @type {any} */ (null));
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) }),
    );
    observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return /** @type {const} */ ([element, size]);
}

/**
 * What some work gives, once it has. It is done again, and the old work aborted, when an input changes.
 * @template T @param {(signal: AbortSignal) => Promise<T>} work @param {unknown[]} inputs
 * @param {(error: unknown) => unknown} onError
 */
export function useAnswer(work, inputs, onError) {
  const [answer, setAnswer] = useState(/** @type {T | undefined} */ (undefined));
  useLayoutEffect(() => {
    const stop = new AbortController();
    work(stop.signal).then(
      (value) => stop.signal.aborted || setAnswer(value),
      (error) => stop.signal.aborted || onError(error),
    );
    return () => stop.abort();
  }, inputs);
  return answer;
}
