//! A proof's graph for Graphviz, or drawn as SVG.
//!
//! The drawing has two columns, so that no line crosses any text. What is given stands on the left,
//! beside the inference that first uses it. Inferences run down the right, with arcs between them.

use std::io::{self, Write};

use super::graph::{Graph, Kind, LONGEST_LABEL, Node};

/// In pixels, as are the others.
const MARGIN: usize = 20;
const TOP: usize = 50;
const BOX_WIDTH: usize = LONGEST_LABEL * 29 / 4 + 20;
const BOX_HEIGHT: usize = 40;
const ROW_HEIGHT: usize = 56;
const GUTTER: usize = 150;
const WIDEST_ARC: usize = 130;
const RIGHT_COLUMN: usize = MARGIN + BOX_WIDTH + GUTTER;

fn colour(kind: Kind) -> &'static str {
    match kind {
        Kind::Assertion => "#d6e8fa",
        Kind::Lemma => "#fdeccb",
        Kind::Inference => "#eeeeee",
        Kind::Answer => "#cfeed4",
    }
}

fn is_given(node: &Node) -> bool {
    matches!(node.kind, Kind::Assertion | Kind::Lemma)
}

pub(super) fn write_dot(graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
    let escaped =
        |text: &str| text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    writeln!(out, "digraph proof {{\n  label=\"{}\"; labelloc=t;", graph.caption)?;
    writeln!(out, "  node [shape=box, style=\"filled,rounded\", fontname=monospace];")?;
    for (id, node) in graph.nodes.iter().enumerate() {
        let (title, text, fill) = (escaped(&node.title), escaped(&node.text), colour(node.kind));
        writeln!(out, "  n{id} [label=\"{title}\\n{text}\", fillcolor=\"{fill}\"];")?;
    }
    for (&(to, from), &uses) in &graph.edges {
        let label = if uses > 1 { format!(" [label=\" {uses}\"]") } else { String::new() };
        writeln!(out, "  n{} -> n{}{label};", from.0, to.0)?;
    }
    writeln!(out, "}}")
}

pub(super) fn write_svg(graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
    let tops = tops(graph);
    let width = RIGHT_COLUMN + BOX_WIDTH + WIDEST_ARC;
    let height = tops.iter().max().unwrap_or(&TOP) + BOX_HEIGHT + MARGIN;
    writeln!(
        out,
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="12">
<marker id="tip" markerUnits="userSpaceOnUse" markerWidth="9" markerHeight="8" refX="9" refY="4" orient="auto"><path d="M0 0L9 4L0 8z" fill="#556"/></marker>
<rect width="100%" height="100%" fill="white"/>
<text x="{MARGIN}" y="30" font-size="15" font-weight="bold">{}</text>"##,
        graph.caption
    )?;
    for (&(to, from), &uses) in &graph.edges {
        let path = route(is_given(&graph.nodes[from.0]), tops[from.0], tops[to.0]);
        let thickness = 1 + uses.ilog10();
        writeln!(
            out,
            r##"<path d="{path}" fill="none" stroke="#556" stroke-opacity="0.6" stroke-width="{thickness}" marker-end="url(#tip)"><title>{}</title></path>"##,
            super::counted(uses, "use")
        )?;
    }
    graph.nodes.iter().zip(tops).try_for_each(|(node, top)| write_box(node, top, out))?;
    writeln!(out, "</svg>")
}

/// Where each node starts, from above.
fn tops(graph: &Graph) -> Vec<usize> {
    let mut tops = vec![0; graph.nodes.len()];
    let (mut left, mut right) = (TOP, TOP);
    let mut edges = graph.edges.keys().peekable();
    for (id, _) in graph.nodes.iter().enumerate().filter(|(_, node)| !is_given(node)) {
        left = left.max(right);
        let first = left;
        while let Some((_, from)) = edges.next_if(|(to, _)| to.0 <= id) {
            if tops[from.0] == 0 {
                tops[from.0] = left;
                left += ROW_HEIGHT;
            }
        }
        tops[id] = if left == first { right } else { (first + left - ROW_HEIGHT) / 2 };
        right = tops[id] + ROW_HEIGHT;
    }
    tops
}

fn route(is_from_left: bool, from: usize, to: usize) -> String {
    let (start, end) = (from + BOX_HEIGHT / 2, to + BOX_HEIGHT / 2);
    if is_from_left {
        let (edge, middle) = (MARGIN + BOX_WIDTH, RIGHT_COLUMN - GUTTER / 2);
        return format!("M{edge} {start}C{middle} {start} {middle} {end} {RIGHT_COLUMN} {end}");
    }
    if to == from + ROW_HEIGHT {
        return format!("M{} {}V{to}", RIGHT_COLUMN + BOX_WIDTH / 2, from + BOX_HEIGHT);
    }
    let edge = RIGHT_COLUMN + BOX_WIDTH;
    let reach = edge + WIDEST_ARC.min(25 + to.abs_diff(from) / 6);
    let (start, end) = (start + BOX_HEIGHT / 4, end - BOX_HEIGHT / 4);
    format!("M{edge} {start}C{reach} {start} {reach} {end} {edge} {end}")
}

fn write_box(node: &Node, top: usize, out: &mut dyn Write) -> io::Result<()> {
    let escaped = |text: &str| text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    let (title, text, fill) = (escaped(&node.title), escaped(&node.text), colour(node.kind));
    let left = if is_given(node) { MARGIN } else { RIGHT_COLUMN };
    writeln!(
        out,
        r##"<g transform="translate({left} {top})"><rect width="{BOX_WIDTH}" height="{BOX_HEIGHT}" rx="6" fill="{fill}" stroke="#889"/><text x="10" y="15" font-size="10" fill="#445">{title}</text><text x="10" y="32">{text}</text></g>"##
    )
}
