//! Rows and columns: environments, and lines that stand in none.

use derivation::say;

use super::Parser;
use super::measures::in_ems;
use crate::formula::tokens::{self, Result, Stream, Token, misused, plain, too_large, unmatched};
use crate::formula::tree::{Class, Effect, Grid, Layout, Line, Math, Row};
use crate::side::Side;

const PAIR_GAP: f32 = 2.0;
const MAX_COLUMNS: usize = 100;

/// Whether each line of an environment has a number of its own.
#[derive(Clone, Copy, PartialEq)]
enum Tags {
    Shared,
    OnRequest,
    Automatic,
}

impl Parser<'_> {
    /// The lines of a whole formula, or those of the environment that is all of it.
    pub(super) fn outermost_lines(&mut self) -> Result<Grid> {
        Ok(lifted(loose(self.lines(Tags::OnRequest)?)))
    }

    /// Up to the end of the group. Several lines become one atom.
    pub(super) fn block(&mut self) -> Result<Row> {
        let mut grid = loose(self.lines(Tags::Shared)?);
        Ok(match &mut grid.lines[..] {
            [] => Row::new(),
            [Line { cells, .. }] if cells.len() == 1 => cells.remove(0),
            _ => vec![Math::Grid(grid)],
        })
    }

    fn lines(&mut self, tags: Tags) -> Result<Grid> {
        let mut grid = Grid { layout: Layout::Centred, lines: Vec::new(), rules: Vec::new() };
        let (mode, mut cells) = (self.mode, Vec::new());
        loop {
            while let Some(token) = self.next_solid()? {
                if !token.is("hline") {
                    self.stream.put_back(vec![token]);
                    break;
                }
                grid.rules.push(grid.lines.len());
            }
            self.mode = mode;
            cells.push(self.row()?);
            let end = self.stream.next();
            if end == Some(Token::Character('&')) {
                if cells.len() == MAX_COLUMNS {
                    return Err(too_large());
                }
                continue;
            }
            let goes_on = end.as_ref().is_some_and(|own| own.is("\\"));
            let is_blank = cells == [Row::new()];
            let mut line = Line { cells: std::mem::take(&mut cells), tag: Row::new() };
            if tags != Tags::Shared {
                let request = std::mem::take(&mut self.request);
                line.tag =
                    self.reader.numbering.grant(request, tags == Tags::Automatic && !is_blank);
            }
            match grid.lines.last_mut() {
                Some(last) if is_blank && !goes_on => last.tag.append(&mut line.tag),
                None if is_blank && !goes_on => {}
                _ => grid.lines.push(line),
            }
            if !goes_on {
                self.stream.put_back(end.into_iter().collect());
                grid.rules.dedup();
                return Ok(grid);
            }
            self.skip_extra_space();
        }
    }

    /// As in `\\[1ex]`, though a line may also begin with a bracket.
    fn skip_extra_space(&mut self) {
        if self.stream.ahead().next() == Some(&Token::Character('*')) {
            self.stream.next();
        }
        let ahead: String = self.stream.ahead().take(24).map_while(Token::character).collect();
        let option = ahead.trim_start().strip_prefix('[').and_then(|own| own.split_once(']'));
        if option.and_then(|own| in_ems(own.0)).is_some() {
            self.stream.option();
        }
    }

    /// After its `\begin`.
    pub(super) fn environment(&mut self) -> Result<Math> {
        let name = self.stream.name("begin")?;
        let (kind, opening) = (name.trim_end_matches('*'), format!("begin{{{name}}}"));
        let own_tags = if kind == name { Tags::Automatic } else { Tags::OnRequest };
        let inner_tags = if self.has_several_tags { Tags::OnRequest } else { Tags::Shared };
        if kind.ends_with("alignat") || kind == "alignedat" {
            self.stream.name(&opening)?;
        }
        let mut atom = match kind {
            "equation" | "displaymath" | "multline" => {
                let mut grid = lifted(loose(self.lines(inner_tags)?));
                let is_due =
                    own_tags == Tags::Automatic && kind != "displaymath" && !grid.has_tags();
                let tag = self.reader.numbering.grant(std::mem::take(&mut self.request), is_due);
                grid.lines.last_mut().into_iter().for_each(|last| last.tag.extend(tag.clone()));
                grid
            }
            "gather" => loose(self.lines(own_tags)?),
            "gathered" | "multlined" => loose(self.lines(inner_tags)?),
            "align" | "flalign" | "xalignat" | "xxalignat" => {
                aligned(self.lines(own_tags)?, PAIR_GAP)
            }
            "alignat" => aligned(self.lines(own_tags)?, 0.0),
            "aligned" | "split" => {
                self.skip_position();
                aligned(self.lines(inner_tags)?, PAIR_GAP)
            }
            "alignedat" => aligned(self.lines(inner_tags)?, 0.0),
            "eqnarray" => {
                let mut grid = self.lines(own_tags)?;
                for Line { cells, .. } in grid.lines.iter_mut().filter(|own| own.cells.len() > 2) {
                    let right = cells.remove(2);
                    cells[1].extend(right);
                }
                aligned(grid, PAIR_GAP)
            }
            "array" | "darray" => {
                self.skip_position();
                let (sides, bars) = columns(self.stream.argument(&opening)?, &opening)?;
                array(self.lines(inner_tags)?, sides, Side::Centre, bars)
            }
            "matrix" => {
                let option =
                    if kind == name { String::new() } else { self.plain_option(&opening)? };
                let side = option.chars().find_map(side).unwrap_or(Side::Centre);
                array(self.lines(Tags::Shared)?, Vec::new(), side, Vec::new())
            }
            "smallmatrix" => Grid { layout: Layout::Small, ..self.lines(Tags::Shared)? },
            "cases" | "dcases" | "rcases" | "drcases" => {
                array(self.lines(inner_tags)?, Vec::new(), Side::Left, Vec::new())
            }
            "CD" => {
                let tokens = diagram(&mut self.stream)?;
                self.stream.put_back(tokens);
                array(self.lines(Tags::Shared)?, Vec::new(), Side::Centre, Vec::new())
            }
            _ => return Err(say!("formula.unknown", command = format!("\\{opening}"))),
        };
        if !self.next()?.is_some_and(|own| own.is("end")) || self.stream.name("end")? != name {
            return Err(unmatched(&format!("\\{opening}")));
        }
        if ["darray", "dcases", "drcases"].contains(&kind) {
            for cell in atom.lines.iter_mut().flat_map(|line| &mut line.cells) {
                *cell = vec![Math::Treated(Effect::Style(0), std::mem::take(cell))];
            }
        }
        Ok(match kind {
            "cases" | "dcases" => Math::Fenced([Some('{'), None], vec![Math::Grid(atom)]),
            "rcases" | "drcases" => Math::Fenced([None, Some('}')], vec![Math::Grid(atom)]),
            _ => Math::Grid(atom),
        })
    }

    fn skip_position(&mut self) {
        let ahead: String = self.stream.ahead().take(3).map_while(Token::character).collect();
        if ["[t]", "[c]", "[b]"].contains(&ahead.as_str()) {
            self.stream.option();
        }
    }
}

/// Lines are centred unless they say where they meet.
fn loose(grid: Grid) -> Grid {
    if grid.columns() > 1 { aligned(grid, PAIR_GAP) } else { Grid { rules: Vec::new(), ..grid } }
}

/// A sign that opens the right half of a pair has the left half for its operand.
fn aligned(mut grid: Grid, gap: f32) -> Grid {
    for cell in grid.lines.iter_mut().flat_map(|line| line.cells.iter_mut().skip(1).step_by(2)) {
        let first = cell.iter().find(|own| !matches!(own, Math::Space(_)));
        if first.is_some_and(|own| matches!(own.class(), Class::Binary | Class::Relation)) {
            cell.insert(0, Math::EMPTY);
        }
    }
    Grid { layout: Layout::Aligned(gap), rules: Vec::new(), ..grid }
}

/// A row may have more cells than there are columns.
fn array(grid: Grid, mut sides: Vec<Side>, others: Side, mut bars: Vec<usize>) -> Grid {
    let count = grid.columns().max(1);
    sides.resize(count, others);
    bars.iter_mut().for_each(|own| *own = count.min(*own));
    bars.dedup();
    Grid { layout: Layout::Array(sides, bars), ..grid }.with_tags_inside()
}

/// Environments of lines that stand alone on theirs give those lines to the whole.
fn lifted(outer: Grid) -> Grid {
    let (count, mut whole) = (outer.lines.len(), Grid { lines: Vec::new(), ..outer.clone() });
    for mut line in outer.lines {
        let is_sole_atom = |cell: &Row| {
            let mut solid = cell.iter().filter(|own| !matches!(own, Math::Space(_)));
            matches!(solid.next(), Some(Math::Grid(_))) && solid.all(is_punctuation)
        };
        let inner = match &mut line.cells[..] {
            [cell] if is_sole_atom(cell) => cell,
            _ => {
                whole.lines.push(line);
                continue;
            }
        };
        let lifts = |own: &Math| match own {
            Math::Grid(Grid { layout: Layout::Centred, .. }) => true,
            Math::Grid(Grid { layout: Layout::Aligned(_), .. }) => count == 1,
            _ => false,
        };
        if let Some(position) = inner.iter().position(lifts)
            && let Math::Grid(mut grid) = inner.remove(position)
        {
            if let Some(last) = grid.lines.last_mut() {
                last.cells.last_mut().into_iter().for_each(|cell| cell.append(inner));
                last.tag.append(&mut line.tag);
            }
            whole.layout = if count == 1 { grid.layout } else { whole.layout };
            whole.lines.append(&mut grid.lines);
        } else {
            whole.lines.push(line);
        }
    }
    whole
}

fn is_punctuation(atom: &Math) -> bool {
    matches!(atom, Math::Sign(sign, _) if ".,;".contains(sign.character))
}

fn side(letter: char) -> Option<Side> {
    match letter {
        'l' | 'p' | 'm' | 'b' => Some(Side::Left),
        'c' => Some(Side::Centre),
        'r' => Some(Side::Right),
        _ => None,
    }
}

/// The sides of an array's columns, and the places of its bars.
fn columns(format: Vec<Token>, command: &str) -> Result<(Vec<Side>, Vec<usize>)> {
    let (mut stream, mut sides, mut bars) = (Stream::new(format), Vec::new(), Vec::new());
    let is_spacing = |own: &Token| {
        own.character().is_some()
            || ["quad", "qquad", "hspace", ",", ";", ":", "!", " "].iter().any(|name| own.is(name))
            || matches!(own, Token::Group(inner) if plain(inner).is_some())
    };
    while let Some(token) = stream.next() {
        match token {
            Token::Character('|' | ':') => bars.push(sides.len()),
            Token::Character('*') => {
                let count: usize = stream.name(command)?.parse().map_err(|_| misused(command))?;
                let letters = stream.name(command)?.replace('*', "").repeat(count.min(MAX_COLUMNS));
                stream.put_back(letters.chars().map(Token::Character).collect());
            }
            Token::Character(letter) => sides.extend(side(letter)),
            Token::Group(inner) if inner.iter().all(is_spacing) => {}
            _ => return Err(misused(command)),
        }
    }
    Ok((sides, bars))
}

/// The body of a commutative diagram as that of a matrix.
fn diagram(stream: &mut Stream) -> Result<Vec<Token>> {
    let (mut written, mut is_arrow_row) = (Vec::new(), false);
    while let Some(token) = stream.next() {
        if token.character() != Some('@') {
            is_arrow_row ^= token.is("\\");
            let is_last = token.is("end");
            written.push(token);
            if is_last {
                break;
            }
            continue;
        }
        let kind =
            stream.next().and_then(|own| own.character()).ok_or_else(|| misused("begin{CD}"))?;
        let [first, second] = [(); 2].map(|()| match kind {
            '=' | '|' | '.' => Token::Group(Vec::new()),
            _ => Token::Group(stream.until(&Token::Character(kind))),
        });
        let pattern = match kind {
            '>' => r"\xrightarrow[2]{\;1\;}",
            '<' => r"\xleftarrow[2]{\;1\;}",
            'V' => r"\llap{\scriptstyle1}\Big\downarrow\rlap{\scriptstyle2}",
            'A' => r"\llap{\scriptstyle1}\Big\uparrow\rlap{\scriptstyle2}",
            '=' => "=",
            '|' => r"\Big\Vert",
            _ => "",
        };
        let pattern = if is_arrow_row { format!("{pattern}&&") } else { format!("&{pattern}&") };
        written.extend(labelled(tokens::read(&pattern)?, &[first, second]));
    }
    Ok(written)
}

fn labelled(pattern: Vec<Token>, labels: &[Token; 2]) -> Vec<Token> {
    let filled = |token| match token {
        Token::Character('1') => labels[0].clone(),
        Token::Character('2') => labels[1].clone(),
        Token::Group(inner) => Token::Group(labelled(inner, labels)),
        other => other,
    };
    pattern.into_iter().map(filled).collect()
}
