//! `check --by-student`, on hand-ins as they really come.

use crate::support::*;
use serde_json::Value;
use std::fs;
use std::io::{Cursor, Write};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

const SITE: &str = "https://example.org/placemat/";
const REPORT: &str = "%PDF-1.7";
const PROGRAM: &str = "g1 = 0\nprint(1, 2)\n";

/// A lab whose goal is a wire length of 6.
struct Class(Folder);

/// Its wire length is `6 + 3 * gap`.
fn layout(gap: u32) -> String {
    format!("g1 0 0\ng2 2 0\ng3 {} 0\n", 5 + gap)
}

fn zipped<T: AsRef<[u8]>>(files: &[(&str, T)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, bytes) in files {
        zip.start_file(*path, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

impl Class {
    fn new() -> Self {
        let folder = Folder::new();
        folder.output("link wire.txt --title Wires --goal-value 6 --project -o lab.placemat");
        Self(folder)
    }

    fn link(&self, gap: u32, flags: &str) -> String {
        self.0.write("theirs.txt", &layout(gap));
        let line = format!("link lab.placemat theirs.txt {flags}");
        let base =
            if flags.contains("--project") { String::new() } else { format!("--base {SITE}") };
        self.0.output(&format!("{line} {base}")).trim().to_owned()
    }

    fn handout(&self) -> String {
        self.0.output(&format!("link lab.placemat --base {SITE}")).trim().to_owned()
    }

    fn put(&self, path: &str, bytes: impl AsRef<[u8]>) {
        let whole = self.0.root().join(path);
        match path.ends_with('/') {
            true => fs::create_dir_all(whole),
            false => {
                fs::create_dir_all(whole.parent().unwrap()).and_then(|()| fs::write(whole, bytes))
            }
        }
        .unwrap();
    }

    /// Each row as `student|id|status|value|remark`, sorted.
    fn rows(&self, hand_ins: &str) -> Vec<String> {
        let ran = self.0.run(&format!("check lab.placemat {hand_ins} --by-student --csv"));
        let mut table = csv::Reader::from_reader(ran.out.as_bytes());
        let headings = table.headers().unwrap().clone();
        let mut rows = Vec::from_iter(table.records().map(Result::unwrap).map(|row| {
            let cell = |name| &row[headings.iter().position(|it| it == name).unwrap()];
            ["student", "id", "status", "value", "remark"].map(cell).join("|")
        }));
        rows.sort();
        assert!(!rows.is_empty(), "{ran:?}");
        rows
    }

    /// The rows begin so.
    #[track_caller]
    fn gives(&self, hand_ins: &str, expected: &[&str]) {
        let rows = self.rows(hand_ins);
        let agrees = |(row, start): (&String, &&str)| match start.strip_suffix('…') {
            Some(start) => row.starts_with(start),
            None => row == start,
        };
        assert!(rows.len() == expected.len() && rows.iter().zip(expected).all(agrees), "{rows:#?}");
    }
}

#[test]
fn moodles_zip_gives_a_row_for_each_student_with_or_without_folders() {
    let class = Class::new();
    let page = format!(
        "<!DOCTYPE html><html><body><a href=\"{0}\">{0}</a></body></html>",
        class.link(1, "")
    );
    for between in ["/", "_/", "_"] {
        let path = |who: &str, plugin: &str, file: &str| {
            format!("{who}_assignsubmission_{plugin}{between}{file}")
        };
        let work = zipped(&[("lab/out.txt", layout(2)), ("lab/main.py", PROGRAM.into())]);
        let files = [
            (
                path("Ada Lovelace_101", "file", "Wires.placemat"),
                class.link(0, "--id s001 --project").into(),
            ),
            (path("Ada Lovelace_101", "onlinetext", "onlinetext.html"), b"<p>Thanks!</p>".to_vec()),
            (path("Ada Lovelace_101", "file", "report.pdf"), REPORT.into()),
            (path("Wei Chen_102", "onlinetext", "onlinetext.html"), page.clone().into()),
            (path("Wei Chen_103", "file", "work.zip"), work),
            (path("Zoë Müller_104", "file", "report.pdf"), REPORT.into()),
            ("__MACOSX/._junk".to_owned(), vec![0, 1]),
        ];
        class.put(
            "moodle.zip",
            zipped(&files.each_ref().map(|(path, bytes)| (path.as_str(), bytes))),
        );
        class.gives(
            "moodle.zip",
            &[
                "Ada Lovelace|s001|ok|6|",
                "Wei Chen|102|ok|9|",
                "Wei Chen|103|ok|12|",
                "Zoë Müller|104|unreadable||…",
            ],
        );
    }
}

#[test]
fn canvas_names_and_numbers_are_matched_to_its_gradebook() {
    let class = Class::new();
    let redirect = |link: &str| {
        format!("<html><meta http-equiv=\"Refresh\" content=\"0; url={link}\" /></html>")
    };
    class.put(
        "submissions.zip",
        zipped(&[
            ("lovelaceada_4101_900001_Wires-1.placemat", class.link(0, "--project")),
            ("lovelaceada_4101_900002_report.pdf", REPORT.into()),
            ("okaforben_LATE_4102_link.html", redirect(&class.link(1, ""))),
            ("ruizcarla_4103_link.html", redirect("https://example.org/elsewhere")),
        ]),
    );
    class.gives(
        "submissions.zip",
        &[
            "lovelaceada|4101|ok|6|",
            "okaforben|4102|ok|9|Canvas has it as late",
            "ruizcarla|4103|unreadable||this is not a Placemat link…",
        ],
    );
    class.put("grades.csv", "Student,ID,SIS User ID,SIS Login ID,Section,Lab 1 (77)\n    Points Possible,,,,,1\n\
        \"Lovelace, Ada\",4101,0071,ada,A,\n\"Okafor, Ben\",4102,0072,ben,A,\n\"Singh, Dev\",4104,0074,dev,A,\n");
    class.gives("submissions.zip --roster grades.csv", &[
        "Lovelace, Ada|0071|ok|6|",
        "Okafor, Ben|0072|ok|9|…",
        "Singh, Dev|0074|missing||nothing was handed in",
        "ruizcarla|4103|unreadable||this is not a Placemat link; ask for the one that Copy my link gives; not in the roster",
    ]);
}

#[test]
fn gradescopes_index_names_each_folder_and_a_group_is_not_copying() {
    let class = Class::new();
    let index = "---\nsubmission_11:\n  :submitters:\n  - :name: Ada Lovelace\n    :sid: '0071'\n    :email: ada@example.org\n  \
        :created_at: &1 2026-01-01 10:00:00 Z\n  :history:\n  - :created_at: *1\nsubmission_12:\n  :submitters:\n  \
        - :name: Ben Okafor\n    :sid:\n    :email: ben@example.org\n  - :name: Carla Ruiz\n    :sid: '73'\n    :email: c@example.org\n";
    class.put(
        "export.zip",
        zipped(&[
            ("assignment_5_export/submission_11/out.txt", layout(0)),
            ("assignment_5_export/submission_12/out.txt", layout(3)),
            ("assignment_5_export/submission_metadata.yml", index.into()),
        ]),
    );
    class.gives(
        "export.zip",
        &["Ada Lovelace|0071|ok|6|", "Ben Okafor|ben@example.org|ok|15|", "Carla Ruiz|73|ok|15|"],
    );
}

#[test]
fn loose_files_go_by_the_name_in_them_or_on_them_and_reports_are_no_failures() {
    let class = Class::new();
    class.put(
        "drive.zip",
        zipped(&[
            ("Wires/Wires.placemat", class.link(0, "--student Ada --id s001 --project")),
            ("Wires/Wires(1).placemat", class.link(1, "--student Ben --project")),
            ("Wires/Wires - Carla Ruiz.placemat", class.link(2, "--project")),
            ("Wires/layout.txt", layout(3)),
            ("Wires/layout(1).txt", layout(4)),
            ("Wires/ruiz_report.pdf", REPORT.into()),
            ("Wires/report.pdf", REPORT.into()),
            ("Wires/README.md", "Run it.".into()),
            ("Wires/Dev Singh - Lab 1.pdf", REPORT.into()),
        ]),
    );
    class.gives(
        "drive.zip",
        &[
            "Ada|s001|ok|6|",
            "Ben||ok|9|",
            "Carla Ruiz||ok|12|",
            "Dev Singh||unreadable||Dev Singh - Lab 1.pdf is not a layout",
            "drive.zip/Wires/layout(1).txt||ok|18|",
            "drive.zip/Wires/layout.txt||ok|15|",
        ],
    );
    let notes = class.0.run("check lab.placemat drive.zip --by-student").err;
    assert!(notes.contains("Wires/report.pdf is no layout, and was passed over"), "{notes}");
}

#[test]
fn a_folder_for_each_student_gives_the_same_rows_however_it_is_named() {
    let class = Class::new();
    class.put("class/ada/try1/out.txt", layout(5));
    class.put("class/ada/try2/out.txt", layout(0));
    class.put("class/ada/src/main.py", PROGRAM);
    class.put("class/Ben Okafor_20231234/out.txt", "g1 0 0\ng2 0 0\ng3 5 0\n");
    class.put("class/Ben Okafor_20231234/wire.txt", class.0.read("wire.txt"));
    class.put("class/Ben Okafor_20231234/log.txt", "All done.\n");
    class.put("class/carla/", "");
    class.put("class/dev.zip", zipped(&[("out.txt", layout(1))]));
    let expected = [
        "Ben Okafor|20231234|illegal|…",
        "ada||ok|6|the best of 2 layouts",
        "carla||missing||the folder is empty",
        "dev||ok|9|",
    ];
    for given in [
        "class",
        "./class/",
        "class/*",
        "class class",
        &class.0.root().join("class").to_string_lossy(),
    ] {
        class.gives(given, &expected);
    }
    class.put("alone/ada/out.txt", layout(0));
    class.gives("alone", &["ada||ok|6|"]);
    class.gives("alone/ada", &["ada||ok|6|"]);

    for (gap, path) in ["a/ada", "a/ben", "a/carla", "b/dev", "b/eli", "b/fay"].iter().enumerate() {
        class.put(&format!("sections/{path}/out.txt"), layout(gap as u32));
    }
    assert_eq!(class.rows("sections").len(), 6);
}

#[test]
fn every_row_of_a_form_is_a_student_in_any_spreadsheets_csv() {
    let class = Class::new();
    let rows = [
        ["Timestamp", "Email Address", "Your full name", "Student ID", "Link to your layout"]
            .map(String::from),
        [
            "2026/03/01 10:00:00 AM GMT+1",
            "augusta.ada.lovelace@students.example.org",
            "Ada Lovelace",
            "71",
            &class.link(4, ""),
        ]
        .map(String::from),
        [
            "2026/03/01 10:05:00 AM GMT+1",
            "ben@example.org",
            "Ben Okafor",
            "72",
            "https://example.org/other",
        ]
        .map(String::from),
        ["2026/03/01 10:06:00 AM GMT+1", "carla@example.org", "Carla Ruiz", "73", &class.handout()]
            .map(String::from),
        ["2026/03/01 10:07:00 AM GMT+1", "dev@example.org", "=Dev", "74", ""].map(String::from),
        [
            "2026/03/02 11:00:00 AM GMT+1",
            "augusta.ada.lovelace@students.example.org",
            "ada lovelace",
            "71",
            &class.link(0, ""),
        ]
        .map(String::from),
    ];
    for (between, end, quote) in [(",", "\n", ""), (";", "\r\n", "\""), ("\t", "\r", "")] {
        let line = |row: &[String; 5]| {
            row.each_ref().map(|it| format!("{quote}{it}{quote}")).join(between) + end
        };
        class.put("form.csv", format!("\u{feff}{}", String::from_iter(rows.iter().map(line))));
        class.gives(
            "form.csv",
            &[
                "'=Dev|74|missing||the row has no link",
                "Ada Lovelace|71|ok|6|the best of 2 layouts",
                "Ben Okafor|72|unreadable||this is not a Placemat link…",
                "Carla Ruiz|73|missing||this is the lab as it was handed out…",
            ],
        );
    }
}

#[test]
fn a_list_has_a_row_for_a_wrong_link_and_a_mail_none_for_a_quoted_one() {
    let class = Class::new();
    let ([ada, ben, carla], handout) = ([0, 1, 2].map(|gap| class.link(gap, "")), class.handout());
    class.put(
        "links.txt",
        format!(
            "3/1/2026 10:00:00,Ada Lovelace,s001,{ada}\n{ben} Ben\nCarla: https://example.org/x\n"
        ),
    );
    class.gives(
        "links.txt",
        &["Ada Lovelace|s001|ok|6|", "Ben||ok|9|", "Carla||unreadable||this is not a…"],
    );

    class.put("inbox/links.txt", class.0.read("links.txt"));
    assert_eq!(class.rows("inbox"), class.rows("links.txt"));

    let (start, end) = ada.split_at(70);
    class.put("mail.txt", format!(
        "From: Ada Lovelace <ada@example.org>\nTo: prof@example.org\nSubject: Re: Lab\n\nHere it is:\n{start}\n{end}\n\n\
         On Monday, Prof <prof@example.org> wrote:\n> Solve {handout}\n\n\
         From: \"Okafor, Ben\" <ben@example.org>\nTo: Prof <prof@example.org>\n\n{ben}\n\n\
         From: Prof <prof@example.org>\nSent: Monday\nTo: Class\n\nSolve {handout}\n\n\
         Carla Ruiz <carla@example.org>\n10:02 AM\nto me\nI forgot the link, sorry.\n"
    ));
    class.gives(
        "mail.txt",
        &[
            "Ada Lovelace|ada@example.org|ok|6|",
            "Carla Ruiz|carla@example.org|missing||the mail has no link",
            "Okafor, Ben|ben@example.org|ok|9|",
        ],
    );
    class.put("carla.txt", format!("Mine is {carla}\n\nOn Monday you wrote:\n> {handout}\n"));
    class.gives("carla.txt", &["carla||ok|12|"]);
}

#[test]
fn copies_and_edited_goals_are_remarked_on_but_an_optimal_layout_is_not() {
    let class = Class::new();
    let best = class.0.output("place wire.txt");
    class.put("class/ada/out.txt", &best);
    class.put("class/ben/out.txt", &best);
    class.put("class/carla/out.txt", layout(1));
    class.put("class/dev/out.txt", "g1 10 10\ng2 12 10\ng3 16 10\n");
    class.put("class/eli/link.txt", class.link(2, "--goal-value 9 --student Eli"));
    class.put("class/fay/link.txt", class.link(3, "--student Fay"));
    class.put("class/gus/link.txt", class.link(3, "--student Fay"));
    let rows = class.rows("class");
    assert!(
        rows[2].starts_with("ada||ok|") && rows[2..4].iter().all(|row| row.ends_with('|')),
        "{rows:#?}"
    );
    assert_eq!(
        [&rows[..2], &rows[4..]].concat(),
        [
            "Eli||ok|12|the goal in this hand-in is 9, but it is marked by yours, 6",
            "Fay||ok|15|the same layout as gus",
            "carla||ok|9|the same layout as dev",
            "dev||ok|9|the same layout as carla",
            "gus||ok|15|the same layout as Fay; the name in it is Fay",
        ]
    );
}

#[test]
fn a_roster_is_matched_by_id_address_or_name_and_keeps_its_own_spelling() {
    let class = Class::new();
    class.put("class/a.txt", class.link(0, "--id 71"));
    class.put("class/b.txt", class.link(1, "--student bokafor"));
    class.put("class/Muller Zoe/out.txt", layout(2));
    class.put("class/d.txt", class.link(3, "--student Chen"));
    class.put("roster.csv", b"First name;Last name;ID number;Email address\r\nAda;Lovelace;0071;al@example.org\r\n\
        Ben;Okafor;0072;bokafor@example.org\r\nZo\xeb;M\xfcller;0073;\r\nWei;Chen;0074;\r\nLi;Chen;0075;\r\n");
    class.gives(
        "class --roster roster.csv",
        &[
            "Ada Lovelace|0071|ok|6|",
            "Ben Okafor|0072|ok|9|",
            "Chen||ok|15|not in the roster",
            "Li Chen|0075|missing||nothing was handed in",
            "Wei Chen|0074|missing||nothing was handed in",
            "Zoë Müller|0073|ok|12|",
        ],
    );
    let table = class.0.run("check lab.placemat class --roster roster.csv --csv").out;
    assert!(table.starts_with("student,id,email,mark,rank,file,status,value,"), "{table}");
    assert!(table.contains("\nAda Lovelace,0071,al@example.org,1,1,class/a.txt,ok,6,"), "{table}");
    assert!(table.contains("\nLi Chen,0075,,0,,,missing,"), "{table}");

    class.put("titled.csv", "Class list,,\n,,\n姓名,學號,Email\n陳偉,71.0,wei@example.org\n");
    class.gives("class/a.txt --roster titled.csv", &["陳偉|71|ok|6|"]);
    class.put("empty.csv", "Name,ID\n");
    class.0.assert_refuses("check lab.placemat class --roster empty.csv", "it lists no students");
    class.0.assert_refuses("check lab.placemat clas --by-student", "there is no file clas");
}

#[test]
fn a_zip_past_a_limit_is_refused_and_stops_no_other_student() {
    let class = Class::new();
    let work = zipped(&[("out.txt", layout(0))]);
    let nested = |depth| (1..depth).fold(work.clone(), |inner, _| zipped(&[("v1.zip", inner)]));
    let names = Vec::from_iter((0..=20_000).map(|number| format!("{number}/")));
    // The size that the zip's directory states is all that is looked at.
    let stating = |size: u32| {
        let mut zip = work.clone();
        let record = zip.windows(4).position(|it| it == b"PK\x01\x02").unwrap();
        zip[record + 24..record + 28].copy_from_slice(&size.to_le_bytes());
        zip
    };
    class.put("class/ada.zip", nested(3));
    class.put("class/ben.zip", nested(4));
    class.put("class/carla.zip", zipped(&Vec::from_iter(names.iter().map(|it| (it.as_str(), "")))));
    class.put("class/dev.zip", stating(1 << 30));
    class.put("class/eli.zip", stating(5));
    class.put("class/fay.zip", &work[..work.len() / 2]);
    class.gives(
        "class",
        &[
            "ada||ok|6|",
            "ben||unreadable||this zip is past the limit of 3 zips inside each other",
            "carla||unreadable||this zip is past the limit of 20000 files",
            "dev||unreadable||this zip unpacks to more than the limit of 512 MB",
            "eli||unreadable||…",
            "fay||unreadable||the zip cannot be read…",
        ],
    );
}

#[test]
fn each_student_is_marked_on_the_circuit_of_their_own_id() {
    let class = Class::new();
    let folder = &class.0;
    let lab = "link --own-circuits grid --gates 9 --seed 5 --title Own";
    folder.assert_refuses(&format!("{lab} --goal-value 15"), "the best possible value is 16");
    folder.output(&format!("{lab} --goal-value 17 --project -o lab.placemat"));
    let solve = |flags: &str| {
        folder.output(&format!("link lab.placemat {flags} -o mine.txt"));
        folder.output("place mine.txt -o layout.txt");
        folder.output("link mine.txt layout.txt --project")
    };
    let (ada, ben) = (solve("--student Ada --id S001"), solve("--student Ben --id s002"));
    let netlist =
        |project: &str| serde_json::from_str::<Value>(project).unwrap()["netlist"].clone();
    assert_ne!(netlist(&ada), netlist(&ben));
    class.put("class/ada/work.placemat", &ada);
    class.put("class/ben/work.placemat", &ben);
    class.put("class/carla/work.placemat", &ada);
    class.put("class/dev/work.placemat", ben.replace("s002", "s004").replace("Ben", "Dev"));
    class.put("class/eli/work.placemat", solve("--student Eli"));
    class.gives(
        "class",
        &[
            "Ada|S001|ok|16|",
            "Ben|s002|ok|16|",
            "Dev|s004|changed||the netlist was changed…",
            "Eli||changed||it has no ID in it…",
            "carla||changed||this is the circuit of Ada, whose ID is S001",
        ],
    );
    // Kim has changed only the name.
    class.put("copies/a.placemat", &ada);
    class.put("copies/b.placemat", ada.replace("Ada", "Kim"));
    class.gives(
        "copies",
        &["Ada|S001|ok|16|the same ID as Kim", "Kim|S001|ok|16|the same ID as Ada"],
    );
    class.put("roster.csv", "Name,ID\nAda,s001\nKim,s009\n");
    class.gives(
        "copies --roster roster.csv",
        &["Ada|s001|ok|16|", "Kim|s009|changed||this is the circuit of Ada, whose ID is S001…"],
    );
    assert!(folder.output("check lab.placemat class/ben").contains("17 or less: met"));
}

#[test]
fn two_students_are_never_one_row_for_an_id_a_date_or_a_name_that_they_share() {
    let class = Class::new();
    let moodle = |who: &str| format!("{who}_assignsubmission_file/work.txt");
    let files = [
        (moodle("Ada Lovelace_101"), class.link(0, "--student Ada --id N/A")),
        (moodle("Ben Okafor_102"), class.link(1, "--student asdf --id N/A")),
        (moodle("Wei Chen_103"), class.link(2, "--id s003")),
        (moodle("Wei Chen_104"), layout(3)),
    ];
    class.put("moodle.zip", zipped(&files.each_ref().map(|(path, text)| (path.as_str(), text))));
    class.gives(
        "moodle.zip",
        &[
            "Ada Lovelace|101|ok|6|",
            "Wei Chen|104|ok|15|",
            "Wei Chen|s003|ok|12|",
            "asdf|102|ok|9|sent by Ben Okafor",
        ],
    );
    class.put("roster.csv", "No.,Name,Phone number,Student ID\n1,Ada Lovelace,555,s001\n2,Ben Okafor,556,s002\n3,Wei Chen,557,s003\n");
    class.gives(
        "moodle.zip --roster roster.csv",
        &[
            "Ada Lovelace|s001|ok|6|",
            "Ben Okafor|s002|ok|9|",
            "Wei Chen|104|ok|15|not in the roster",
            "Wei Chen|s003|ok|12|",
        ],
    );

    class.put("slip/a.txt", class.link(1, "--student Ada --id s001"));
    class.put("slip/b.txt", class.link(0, "--student BenOkafor --id s001"));
    class.gives(
        "slip",
        &["Ada|s001|ok|9|the same ID as BenOkafor", "BenOkafor|s001|ok|6|the same ID as Ada"],
    );
    class.gives(
        "slip --roster roster.csv",
        &[
            "Ada Lovelace|s001|ok|9|",
            "Ben Okafor|s002|ok|6|the ID in it is s001",
            "Wei Chen|s003|missing…",
        ],
    );

    let pairs = [
        ["EE671_cy", "EE671_di"],
        ["20231234_lab1_20270102", "20231235_lab1_20270102"],
        ["राम कुमार", "रीमा कुमारी"],
        ["Nguyễn Văn Hùng", "Nguyễn Văn Hưng"],
    ];
    for (at, names) in pairs.iter().enumerate() {
        names
            .iter()
            .zip(1..)
            .for_each(|(name, gap)| class.put(&format!("pair{at}/{name}.txt"), layout(gap)));
        assert_eq!(class.rows(&format!("pair{at}")).len(), 2, "{names:?}");
    }
}

#[test]
fn a_small_class_or_a_section_is_not_taken_for_one_student() {
    let class = Class::new();
    let trees: [(&[&str], usize); 4] = [
        (&["cohort/ada/out.txt", "cohort/ben/out.txt", "rubric/rubric.pdf"], 3),
        (&["ada.txt", "ben.txt", "cy.txt", "di.txt", "late/eve.txt", "late/fay.txt"], 6),
        (
            &[
                "mon/a.txt",
                "mon/b.txt",
                "mon/c.txt",
                "tue/d.txt",
                "tue/e.txt",
                "tue/f.txt",
                "wed/g.txt",
            ],
            7,
        ),
        (
            &[
                "ada/fm.txt",
                "ada/sa.txt",
                "ada/greedy.txt",
                "ben/fm.txt",
                "ben/sa.txt",
                "ben/greedy.txt",
            ],
            2,
        ),
    ];
    for (at, (paths, rows)) in trees.into_iter().enumerate() {
        paths
            .iter()
            .zip(1..)
            .for_each(|(path, gap)| class.put(&format!("lab{at}/{path}"), layout(gap)));
        assert_eq!(class.rows(&format!("lab{at}")).len(), rows, "{paths:?}");
    }
}

#[test]
fn no_students_mail_is_taken_for_a_part_of_anothers() {
    let class = Class::new();
    let [ada, ben, cy] = [0, 1, 2].map(|gap| class.link(gap, ""));
    class.put(
        "thread.txt",
        format!(
            "Cy {cy}\n\nFrom: Prof <prof@u.edu>\nTo: joann@u.edu, ann@u.edu\n\n{}\n\n\
         From: Joann <joann@u.edu>\nTo: prof@u.edu\n\n{ada}\n________\n\
         From: Ann <ann@u.edu>\nTo: prof@u.edu\n\n{ben}\n",
            class.handout()
        ),
    );
    class.gives("thread.txt", &["Ann|ann@u.edu|ok|9|", "Cy||ok|12|", "Joann|joann@u.edu|ok|6|"]);
    class.put("form.csv", format!("Name,Link to Lab #1,Number of moves,Comment\nAda,{ada},100,\"Thanks\nAda <ada@u.edu>\n\"\nBen,{ben},100,\n"));
    class.gives("form.csv", &["Ada||ok|6|", "Ben||ok|9|"]);
}

#[test]
fn a_name_in_a_zip_stays_text() {
    let class = Class::new();
    class.put(
        "odd.zip",
        zipped(&[
            ("a\x1b[31m\nb/out.txt", layout(0)),
            ("c/out.txt", layout(1)),
            ("report\x07.pdf", REPORT.into()),
        ]),
    );
    for flag in ["", "--csv"] {
        let ran = class.0.run(&format!("check lab.placemat odd.zip --by-student {flag}"));
        assert!(!(ran.out + &ran.err).contains(|c: char| c.is_control() && c != '\n'));
    }
    assert_eq!(class.rows("odd.zip").len(), 2);
}
