use crate::oracle::{graph, q, random_graph};
use fastrand::Rng;
use hatguess::formats::{self, Format, Options, Reader, Reading};
use hatguess::{Error, Graph, exact};
use std::io::{Cursor, Write};

pub fn read(bytes: impl AsRef<[u8]>) -> hatguess::Result<Vec<Reading>> {
    Reader::new(Cursor::new(bytes.as_ref().to_vec()), "input", Options::default())?.collect()
}

/// The names in order, then the edges by position.
pub fn shown(graph: &Graph) -> String {
    let names: Vec<_> = graph.vertices().map(|v| graph.name(v)).collect();
    format!("{}: {}", names.join("|"), graph.edges().map(|[u, v]| format!("{u}{v}")).collect::<Vec<_>>().join(" "))
}

const SAMPLES: &[(&str, Format, &str)] = &[
    (">>graph6<<Bg\n", Format::Graph6, "0|1|2: 01 12"),
    (":Fa^\n", Format::Sparse6, "0|1|2|3|4|5|6: 01 12"),
    ("&AW\n", Format::Digraph6, "0|1: 01"),
    ("c a comment\np col 4 4 2\nn 1 7\ne 1 2\nc more\ne 2 1\ne 2 3\ne 3 2\n", Format::Dimacs, "1|2|3|4: 01 12"),
    ("My title\nP EDGE 3 1\nE 1 3\n", Format::Dimacs, "1|2|3: 02"),
    ("p tdp 3 2\n1 2\n3 2\n", Format::Pace, "1|2|3: 01 12"),
    ("# comment\n10 9 {'weight': 2, 'a': 'b c'}\n9 -1 {}\n", Format::EdgeList, "-1|9|10: 01 12"),
    ("c\td\t0.5\np\tc\t2\né\td\t1\n", Format::EdgeList, "c|d|p|é: 01 02 13"),
    ("1 2\n2 3\n", Format::EdgeList, "1|2|3: 01 12"),
    ("1 2 0,5\n2 3 1,5\n", Format::EdgeList, "1|2|3: 01 12"),
    ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", Format::EdgeList, "(0, 0)|(0, 1)|(1, 1): 01 12"),
    ("u v\nv w\n", Format::EdgeList, "u|v|w: 01 12"),
    ("4\n0 1\n1 2\n", Format::EdgeList, "0|1|2|3: 01 12"),
    ("Friends\n\nid; Target ;Source\n1;\"b; \"\"B\"\"\" ; a\n;;\n2;c;a\n", Format::Csv, "a|b; \"B\"|c: 01 02"),
    ("u,v,weight\n1,2,5\n2,3,1\n3,1,0\n", Format::Csv, "1|2|3: 01 02 12"),
    ("Ends,,Values\nsource,target,weight\na,b,1\n", Format::Csv, "a|b: 01"),
    ("011\n100\n100\n", Format::Matrix, "0|1|2: 01 02"),
    ("0 1\n1 0\n", Format::Matrix, "0|1: 01"),
    ("A title\n,x,y,z\nx,0,2.5,\ny,2.5,0,1e-400\nz,0,-1,0\n", Format::Matrix, "x|y|z: 01 12"),
    ("\" \",a,b\nA,0,1\nB,1,0\n", Format::Matrix, "a|b: 01"),
    ("a b c\n0 1 0\n1 0 1\n0 1 0\n", Format::Matrix, "a|b|c: 01 12"),
    ("  a b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n", Format::Matrix, "a|b|c: 01 12"),
    (",0,1,2\n0,0.0,1.0,0.0\n1,1.0,0.0,1.0\n2,0.0,1.0,0.0\n", Format::Matrix, "0|1|2: 01 12"),
    ("2: 1\n1: 2 3\n3: 1\n4:\n", Format::AdjacencyList, "2|1|3|4: 01 12"),
    ("N=3\n0: 1 -1\n1: 0 -1\n2: -1\n", Format::AdjacencyList, "0|1|2: 01"),
    (
        "%%MatrixMarket matrix coordinate real symmetric\n% c\n3 3 4\n1 1 4\n2 1 -1\n3 1 0\n3 2 2e3\n",
        Format::MatrixMarket,
        "1|2|3: 01 12",
    ),
    ("%%MatrixMarket matrix array integer symmetric\n3 3\n0\n1\n0\n0\n1\n0\n", Format::MatrixMarket, "1|2|3: 01 12"),
    ("% c\n4 1\n\n3\n2\n\n\n", Format::Metis, "1|2|3|4: 12"),
    ("3 2 11\n5 2 9\n5 1 9 3 9\n5 2 9\n", Format::Metis, "1|2|3: 01 12"),
    (
        "<!DOCTYPE graphml SYSTEM 'x.dtd'><g:graphml xmlns:g='x'><g:graph><g:edge source='b' target='a&amp;'/>\n<g:node id='a&amp;'><g:data><node/></g:data></g:node><g:node id='b'/></g:graph></g:graphml>\n",
        Format::GraphMl,
        "a&|b: 01",
    ),
    (
        "Creator \"x\"\n# c\nGraph\n[ edge [ source 7 target 3 ] node [ id 7 label \"&#233;\" g [ x 1 ] ] node [ label \"b\" id 3 ] ]\n",
        Format::Gml,
        "é|b: 01",
    ),
    (
        "/* c */ strict Graph\n{ rankdir=LR node [a=b] a:p:n -- {b B} -- subgraph s {\"x\\\"\" + \"y\"} [w=<<b>1</b>>]\n<h> }\n",
        Format::Dot,
        "a|b|B|x\"y|h: 01 02 13 23",
    ),
    (
        "{\n\"nodes\": [{\"id\": 7}, {\"id\": \"x\"}, {\"id\": [0, 1]}],\n\"edges\": [{\"source\": [0,1], \"target\": 7}]}\n",
        Format::NodeLink,
        "7|x|[0,1]: 02",
    ),
];

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn each_format_is_detected_however_it_was_saved() {
    for &(text, format, expected) in SAMPLES {
        let utf16 = |bytes: fn(u16) -> [u8; 2]| {
            format!("\u{feff}{}", text.replace('\n', "\r\n")).encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
        };
        let retyped = [
            text.into(),
            format!("\u{feff}{text}"),
            text.replace('\n', "\r"),
            text.replace('\n', "  \n"),
            format!("\n{text}"),
            text[..text.len() - 1].into(),
        ];
        let latin = text.chars().map(|c| c as u8).collect();
        for bytes in retyped.map(String::into_bytes).into_iter().chain([
            utf16(u16::to_le_bytes),
            gzip(&utf16(u16::to_be_bytes)),
            latin,
        ]) {
            let reading = read(&bytes).unwrap_or_else(|error| panic!("{}: {error}", bytes.escape_ascii())).remove(0);
            assert_eq!((reading.format, &*shown(&reading.graph)), (Some(format), expected), "{}", bytes.escape_ascii());
        }
    }
}

#[test]
fn several_graphs_come_in_order() {
    let edges = |text: &str| read(text).unwrap().iter().map(|reading| reading.graph.m()).collect::<Vec<_>>();
    assert_eq!(edges("Cl\r\n\r\nC~\r\n"), [4, 6]);
    assert_eq!(edges(":D\n;oN\n;o^\n;oN\n"), [0, 1, 2, 1]);
    assert_eq!(edges("graph {a--b} digraph {a->b->a c}"), [1, 1]);
    assert_eq!(edges("1: 2\n2: 1\n\n1: 2 3\n2: 1\n3: 1\n"), [1, 2]);
    assert_eq!(edges("0 1 1\n1 0 1\n1 1 0\n\n0 1\n1 0\n"), [3, 1]);
    assert_eq!(edges("graph [ node [ id 1 ] ] graph [ ]"), [0, 0]);
}

#[test]
fn bad_and_doubtful_input_names_its_place_and_cause() {
    for (text, expected) in [
        ("Bg\nF~~\n", "line 2: the line is too short"),
        ("Bgg\n", "too long"),
        ("&BW?\n", "--undirected"),
        ("digraph { a -> b }", "--undirected"),
        ("010\n001\n000\n", "--undirected"),
        ("Source,Target,Type\na,b,Directed\n", "--undirected"),
        ("p edge 3 3\ne 1 2\n", "cut short"),
        ("p edge 3 1\ne 1 4\n", "line 2: there is no vertex 4"),
        ("4\n3 2\ne 1 2\ne 2 3\n", "no `p` line"),
        ("1 2\n3\n", "line 2: an edge needs two ends"),
        ("a;b\nb;c;d\ne\n", "--format adjlist"),
        ("1 2 4\n2 1 3\n3 2 4\n4 3 1\n", "--format adjlist"),
        ("3 2\n1 2\n1 3\n", "--format counted"),
        ("4 4\n2 4\n1 3\n2 4\n1 3\n", "--format metis"),
        ("0 2 3\n2 0 4\n3 4 0\n", "--format matrix"),
        ("My graph\n1 2\n2 3\n", "--format csv"),
        ("0 1 0 1\n1 0 1 0\n0 1 0 1\n", "cut short"),
        ("graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", "line 2: an edge ends at \"2\""),
        ("graph {\na -- \n}", "line 3: expected a name"),
        ("<graphml><graph>\n<node id='a'/>", "cut short"),
        ("{\"nodes\": [{\"id\": 1}], \"links\": [{\"source\": \"1\", \"target\": 1}]}", "not declared"),
        ("a b\0\0", "zero byte"),
        ("source,target\n", "no edges follow"),
        (",a,b\na,0,n/a\nb,1,0\n", "line 2: the entry"),
    ] {
        let message = read(text).unwrap_err().to_string();
        assert!(message.starts_with("input: ") && message.contains(expected), "{text}: {message}");
    }
}

#[test]
fn what_was_dropped_or_doubted_gets_a_warning() {
    for (text, expected) in [
        ("1 1\n1 2\n", "1 loop"),
        ("1 2\n2 3\nsum 7\n", "line 3: \"sum\""),
        ("1 2\n2.0 3\n", "two vertices"),
        ("Ann Bob\nBOB. Cy\n", "two vertices"),
        ("Ann Zoë\nZoe\u{308} Cy\n", "two vertices"),
        ("p edge 3 1\ne 1 2\ne 2 3\ne 1 3\n", "announces 1"),
    ] {
        assert!(read(text).unwrap()[0].warnings[0].contains(expected), "{text}");
    }
}

#[test]
fn limits_refuse_before_they_allocate() {
    let deep = |head: &str, open: &str| format!("{head}{}", open.repeat(1_000_000)).into_bytes();
    let bomb = gzip(&vec![b' '; 1 << 20]).repeat(400);
    let headers = [
        "p edge 100000000000 1\n",
        "100000000000\n1 2\n",
        ":~~~~~~~~\n",
        "%%MatrixMarket matrix coordinate pattern general\n99999999999 99999999999 0\n",
    ];
    for bytes in [
        deep("graph [", " a ["),
        deep("graph ", "{"),
        deep("{\"nodes\":", "["),
        deep("", "[ "),
        deep("<graphml>", "<a>"),
        bomb,
    ]
    .into_iter()
    .chain(headers.map(Into::into))
    {
        assert!(matches!(read(&bytes), Err(Error::Limit(_))), "{}", bytes[..8].escape_ascii());
    }
    for spec in [
        "complete:100000000",
        "complete:100000",
        "hypercube:64",
        "grid:99999,99999",
        "path:99999999999999999999999999999999999999999",
    ] {
        assert!(matches!(hatguess::graph::family(spec), Err(Error::Limit(_))));
    }
}

#[test]
fn written_graphs_read_back() {
    let mut random = Rng::with_seed(1);
    let pieces = ["a", " ", ",", ";", "\"", "#", "é", "1", "--", "{", "(", "\t", "source", "\n", "</b>"];
    for n in (0..70).cycle().take(400) {
        let density = random.f64().powi(3);
        let plain = random_graph(&mut random, n, density);
        let names = (0..n)
            .map(|v| format!("{}{v}{}", random.choice(pieces).unwrap(), random.choice(pieces).unwrap()))
            .collect();
        let named = plain.clone().with_names(names).unwrap();
        for (format, graph) in [
            (Format::Graph6, &plain),
            (Format::Sparse6, &plain),
            (Format::EdgeList, &plain),
            (Format::EdgeList, &named),
            (Format::Dot, &named),
        ] {
            let reading = read(formats::write(graph, format).unwrap()).unwrap().remove(0);
            assert_eq!((shown(&reading.graph), reading.loops), (shown(graph), 0), "{format}");
        }
    }
    let large = graph("path:300000");
    assert_eq!(read(formats::write(&large, Format::Sparse6).unwrap()).unwrap()[0].graph, large);
}

#[test]
fn damaged_samples_never_panic() {
    let (mut random, mut refused) = (Rng::with_seed(2), 0);
    for (text, format, _) in SAMPLES.iter().cycle().take(20_000) {
        let mut bytes = text.as_bytes().to_vec();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..bytes.len());
            match random.u8(..3) {
                0 if bytes.len() > 1 => drop(bytes.remove(at)),
                1 => bytes.insert(at, bytes[random.usize(..bytes.len())]),
                _ => bytes[at] = *random.choice(b"01 \n\t,;\"[{(:-\xe9").unwrap(),
            }
        }
        let reader = Reader::new(Cursor::new(bytes), "input", Options::new(random.bool().then_some(*format), false));
        refused += usize::from(reader.and_then(Reader::only).is_err());
    }
    assert!((5000..19_000).contains(&refused));
}

#[test]
fn what_the_fuzzers_found() {
    assert_eq!(read("0,44444444444444444444444\n0,5\n0,5\n").unwrap()[0].graph.m(), 2);
    for names in [["0", "x;y", "z;w"], ["sep=;", "a", "b"], ["a", "x\ny,z", "u\nv,w\nr,s\np,q"]] {
        let star = graph("star:2").with_names(names.map(Into::into).into()).unwrap();
        let again = &read(formats::write(&star, Format::EdgeList).unwrap()).unwrap()[0].graph;
        assert!(again.edges().eq(star.edges()) && again.vertices().map(|v| again.name(v)).eq(names), "{names:?}");
    }
    let tied = &read("2 8\n5 2\n05 1\n").unwrap()[0].graph;
    assert!(tied.vertices().map(|v| tied.name(v)).eq(["1", "2", "05", "5", "8"]));
    assert_eq!(read("a \"Smith, Jo\"\nb \"Smith, Jo\"\n").unwrap()[0].graph.name(1), "Smith, Jo");
}

#[test]
fn lists_come_in_order_or_by_name() {
    let path = graph("path:3").with_names(["x", "y z", "7"].map(Into::into).into()).unwrap();
    let table = |text: &str| formats::values_in_table(text, &path, exact::parse_fraction);
    for text in [
        "1/2,2,0.25",
        "p,vertex\n2,y z\n0.5,x\n0.25,7\n",
        "1/2 2\n.25\n",
        "prob\n0.5\n\n2\n1/4\n",
        "Title\nname;p\n7;25e-2\nx;1/2\ny z;2\n",
        "x 1/2\n7 1/4\n\"y z\" 2\n",
    ] {
        assert_eq!(table(text).unwrap(), ["1/2", "2", "1/4"].map(q), "{text}");
    }
    for (text, expected) in [
        ("1\n2\n", "2 values"),
        ("x,1,ok\n7,1,ok\ny z,1,ok\nx,1,ok\nx,1,ok\n", "3 columns"),
        ("x,1\ny z,2\n", "\"7\" has no value"),
        ("0,5\n0,5\n0,5\n", "point"),
        ("x;0,5\n7;1\ny z;1\n", "comma"),
        ("1\n1/0\n1\n", "line 2"),
    ] {
        assert!(table(text).unwrap_err().to_string().contains(expected), "{text}");
    }
}
