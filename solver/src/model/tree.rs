//! A persistent ordered map of values (Andersson's balanced tree). Copies share their nodes, so
//! the values of all the arrays in a chain of n stores take n log n space together.

use std::cmp::Ordering;
use std::rc::Rc;

use super::Value;

#[derive(Clone, Debug, Default)]
pub(super) struct Tree(Option<Rc<Node>>);

#[derive(Clone, Debug)]
struct Node {
    key: Value,
    value: Value,
    /// One more than the left child's, and more than that of the right child's right child.
    level: u8,
    left: Tree,
    right: Tree,
}

impl Tree {
    pub(super) fn get(&self, key: &Value) -> Option<&Value> {
        let mut node = self.0.as_ref()?;
        loop {
            node = match key.cmp(&node.key) {
                Ordering::Less => node.left.0.as_ref()?,
                Ordering::Equal => return Some(&node.value),
                Ordering::Greater => node.right.0.as_ref()?,
            };
        }
    }

    pub(super) fn insert(&mut self, key: Value, value: Value) {
        let Some(node) = self.root() else {
            let (left, right) = Default::default();
            self.0 = Some(Rc::new(Node { key, value, level: 1, left, right }));
            return;
        };
        match key.cmp(&node.key) {
            Ordering::Less => node.left.insert(key, value),
            Ordering::Equal => node.value = value,
            Ordering::Greater => node.right.insert(key, value),
        }
        self.skew();
        self.split();
    }

    /// Visits the entries in the order of their keys.
    pub(super) fn for_each(&self, visit: &mut impl FnMut(&Value, &Value)) {
        if let Some(node) = &self.0 {
            node.left.for_each(visit);
            visit(&node.key, &node.value);
            node.right.for_each(visit);
        }
    }

    fn root(&mut self) -> Option<&mut Node> {
        self.0.as_mut().map(Rc::make_mut)
    }

    fn level(&self) -> u8 {
        self.0.as_ref().map_or(0, |node| node.level)
    }

    /// Rotates right if the left child is on the root's level.
    fn skew(&mut self) -> Option<()> {
        let root = self.root().filter(|root| root.left.level() == root.level)?;
        let mut child = std::mem::take(&mut root.left);
        root.left = std::mem::take(&mut child.root()?.right);
        let old = std::mem::replace(self, child);
        self.root()?.right = old;
        Some(())
    }

    /// Rotates left, and lifts the new root, if three nodes in a row are on one level.
    fn split(&mut self) -> Option<()> {
        let root = self.root()?;
        root.right.0.as_ref().filter(|child| child.right.level() == root.level)?;
        let mut child = std::mem::take(&mut root.right);
        root.right = std::mem::take(&mut child.root()?.left);
        let old = std::mem::replace(self, child);
        let root = self.root()?;
        root.left = old;
        root.level += 1;
        Some(())
    }
}
