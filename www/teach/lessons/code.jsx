// A sequence pair or a B*-tree, as an exercise sets it.

/** @import { FloorplanCode, TreeNode } from "#bindings" */

/** In pixels. */
const NODE_RADIUS = 11;
const COLUMN = 46;
const LEVEL = 30;
const MARGIN = NODE_RADIUS + 1;

/** @param {{ code: FloorplanCode }} props */
export const Code = ({ code }) =>
  "tree" in code ? <Tree root={code.tree} /> : <Pair orders={code.sequencePair} />;

/** @param {{ orders: string[][] }} props */
const Pair = ({ orders }) => (
  <dl class="lesson-pair">
    {["First", "Second"].map((title, index) => (
      <div>
        <dt>{title}</dt>
        <dd>{orders[index].join(" ")}</dd>
      </div>
    ))}
  </dl>
);

/** @typedef {{ node: TreeNode, depth: number, parent?: TreeNode }} Visit */

/** From left to right, which gives each node a column of its own. @param {TreeNode | undefined} node @param {number} depth @param {TreeNode} [parent] @returns {Visit[]} */
function inOrder(node, depth, parent) {
  if (!node) return [];
  const [left, right] = [node.left, node.right].map((child) => inOrder(child, depth + 1, node));
  return [...left, { node, depth, parent }, ...right];
}

/** @param {Visit} visit */
const described = ({ node, parent }) =>
  parent
    ? `${node.block} is the ${parent.left === node ? "left" : "right"} child of ${parent.block}.`
    : `${node.block} is the root.`;

/** @param {{ root: TreeNode }} props */
function Tree({ root }) {
  const nodes = inOrder(root, 0).map((visit, column) => ({
    ...visit,
    x: MARGIN + column * COLUMN,
    y: MARGIN + visit.depth * LEVEL,
  }));
  return (
    <svg
      class="lesson-tree"
      role="img"
      aria-label={nodes
        .toSorted((one, other) => one.depth - other.depth)
        .map(described)
        .join(" ")}
      width={MARGIN + Math.max(...nodes.map(({ x }) => x))}
      height={MARGIN + Math.max(...nodes.map(({ y }) => y))}
    >
      {nodes.map(({ x, y, parent }) => {
        const above = nodes.find(({ node }) => node === parent);
        return above && <line x1={above.x} y1={above.y} x2={x} y2={y} />;
      })}
      {nodes.map(({ node, x, y }) => [
        <circle cx={x} cy={y} r={NODE_RADIUS} />,
        <text x={x} y={y}>
          {node.block}
        </text>,
      ])}
    </svg>
  );
}
