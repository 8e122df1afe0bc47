use law::{
    Exception, Ground, LetterKind,
    LetterLanguage::{self, *},
    Refusal, Regime,
    letter::{Facts, Kept, LONGEST_TEMPLATE, Letter, Sender, Setting, Template},
};

use crate::day;

const REGIMES: [Regime; 4] = [Regime::Gdpr, Regime::Uk, Regime::Ccpa, Regime::Custom { days: 30 }];

fn facts(kind: LetterKind, language: LetterLanguage, regime: Regime) -> Facts {
    let sender = Sender { authority: "AUTHORITY".into(), contact: "CONTACT".into(), ..Sender::default() };
    Facts::example(kind, language, regime, sender, day("2026-03-01"))
}

fn filled(kind: LetterKind, language: LetterLanguage, facts: &Facts) -> Letter {
    Template::parse(kind, kind.built_in(language)).unwrap().fill(language, facts)
}

fn body(kind: LetterKind, language: LetterLanguage, regime: Regime) -> String {
    filled(kind, language, &facts(kind, language, regime)).body
}

#[track_caller]
fn says(text: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(text.contains(phrase), "no {phrase:?} in:\n{text}");
    }
}

#[test]
fn every_letter_is_whole_in_its_own_language_and_cites_only_its_own_law() {
    for (kind, language) in LetterKind::ALL.into_iter().flat_map(|kind| LetterLanguage::ALL.map(|it| (kind, it))) {
        for regime in REGIMES {
            let text = body(kind, language, regime);
            says(&text, &[language.pick("1 March 2026", "1. März 2026", "1er mars 2026"), "CONTACT"]);
            let mut foreign = vec!["{{", "  ", "\n\n\n", "..", " ."];
            foreign.extend(language.pick(
                &[" und ", " vous "][..],
                &[" the ", " your ", " vous "],
                &[" the ", " your ", " und ", " :"],
            ));
            foreign.extend(match regime {
                Regime::Gdpr => &["UK GDPR", "Civil Code", "Californi"][..],
                Regime::Uk => &["DSGVO", "RGPD", "Civil Code", "Californi"],
                Regime::Ccpa => &["GDPR", "DSGVO", "RGPD", "AUTHORITY"],
                Regime::Custom { .. } => &["GDPR", "DSGVO", "RGPD", "AUTHORITY", "Civil Code"],
            });
            for word in foreign {
                assert!(!text.contains(word), "{word:?} in {kind:?}, {language:?}, {regime}:\n{text}");
            }
        }
    }
}

#[test]
fn a_full_or_partial_refusal_gives_reasons_and_remedies() {
    for (kind, reason) in
        [(LetterKind::Refusal, "fourth identical request"), (LetterKind::PartialCompletion, "keep invoices")]
    {
        let eu = body(kind, En, Regime::Gdpr);
        says(&eu, &[reason, "complaint with a supervisory authority", "AUTHORITY", "judicial remedy"]);
        assert!(!eu.contains("complain to us"));
        says(&body(kind, En, Regime::Uk), &[reason, "complain to us: CONTACT", "AUTHORITY", "judicial remedy"]);
        says(&body(kind, De, Regime::Gdpr), &["Aufsichtsbehörde", "AUTHORITY", "gerichtlichen Rechtsbehelf"]);
        says(&body(kind, Fr, Regime::Gdpr), &["autorité de contrôle", "AUTHORITY", "recours juridictionnel"]);
        says(&body(kind, En, Regime::Ccpa), &[reason, "24 months"]);
    }
}

#[test]
fn a_completion_letter_states_its_limits() {
    let partial = body(LetterKind::PartialCompletion, En, Regime::Gdpr);
    says(&partial, &["2 records, to meet a legal obligation", "Article 17(3)(b) GDPR", "Kept until 1 March 2027"]);
    for text in [partial, body(LetterKind::Completion, En, Regime::Gdpr)] {
        says(&text, &["41 records deleted, 3 records edited", "did not cover backups", "Backups may still hold"]);
        says(&text, &["record of your request", "suppression entry", "pseudonymous", "Example Hosting Ltd: told on"]);
        assert!(!text.contains("anonymous"));
    }
    says(&body(LetterKind::PartialCompletion, De, Regime::Gdpr), &["Art. 17 Abs. 3 Buchst. b DSGVO"]);
    says(&body(LetterKind::PartialCompletion, Fr, Regime::Gdpr), &["article 17, paragraphe 3, point b), du RGPD"]);
    says(&body(LetterKind::PartialCompletion, En, Regime::Ccpa), &["Civil Code § 1798.105(d)(8)"]);
}

#[test]
fn each_regime_has_its_own_times() {
    says(&body(LetterKind::Acknowledgement, En, Regime::Gdpr), &["by 1 April 2026", "two more months"]);
    says(&body(LetterKind::Acknowledgement, En, Regime::Ccpa), &["by 15 April 2026", "45 more days"]);
    says(&body(LetterKind::Acknowledgement, En, Regime::Custom { days: 10 }), &["aim to answer by 11 March 2026"]);
    says(&body(LetterKind::Extension, De, Regime::Gdpr), &["um zwei Monate", "1. Juni 2026"]);
    says(&body(LetterKind::Extension, Fr, Regime::Ccpa), &["de 45 jours", "30 mai 2026"]);
    says(&body(LetterKind::IdentityRequest, En, Regime::Ccpa), &["does not move that date"]);
}

#[test]
fn each_ground_exception_and_refusal_reads_differently() {
    for language in LetterLanguage::ALL {
        let mut texts = std::collections::BTreeSet::new();
        let mut add = |kind, change: &dyn Fn(&mut Facts)| {
            let mut facts = facts(kind, language, Regime::Gdpr);
            change(&mut facts);
            assert!(texts.insert(filled(kind, language, &facts).body));
        };
        Ground::ALL.into_iter().for_each(|it| add(LetterKind::Acknowledgement, &|facts| facts.ground = Some(it)));
        Refusal::ALL.into_iter().for_each(|it| add(LetterKind::Refusal, &|facts| facts.refusal = Some(it)));
        for exception in Exception::ALL {
            add(LetterKind::PartialCompletion, &|facts| {
                facts.result.kept[0] = Kept { exception, ..facts.result.kept[0].clone() }
            });
        }
    }
}

#[test]
fn a_bad_template_is_refused_by_name() {
    let good = "Subject\n\n{{refusal}} {{ Reasons }} {{rights}} {{record}}";
    let long = format!("{good}{}", "x".repeat(LONGEST_TEMPLATE));
    assert!(Template::parse(LetterKind::Refusal, good).is_ok());
    for (text, message) in [
        (format!("{good}\n{{{{shoe_size}}}}"), "Line 4 has the field {{shoe_size}}"),
        (format!("{good} {{{{erased}}}}"), "{{erased}}, which this letter does not have"),
        (good.replace("{{rights}}", ""), "must keep {{rights}} (the rights to complain"),
        (good.replace("{{rights}}", "").replace("Subject", "{{rights}}"), "must keep {{rights}}"),
        (format!("{good} {{{{name"), "Line 3 has double braces"),
        (format!("{good} name}}}}"), "Line 3 has double braces"),
        (format!("{good}\0"), "control character"),
        ("Subject".into(), "needs a subject"),
        (String::new(), "needs a subject"),
        (long, "longer than 20000"),
    ] {
        says(&Template::parse(LetterKind::Refusal, &text).unwrap_err().to_string(), &[message]);
    }
}

#[test]
fn a_value_is_never_read_as_a_template() {
    let mut facts = facts(LetterKind::Refusal, En, Regime::Gdpr);
    (facts.name, facts.reasons) = ("{{reasons}}\r\nBcc: x".into(), "{{contact}} {{ {{nothing}}".into());
    let template = Template::parse(LetterKind::Refusal, "For {{name}}\n{{reasons}}\n{{refusal}}{{rights}}{{record}}");
    let letter = template.unwrap().fill(En, &facts);
    assert_eq!(letter.subject, "For {{reasons}} Bcc: x");
    assert!(letter.body.starts_with("{{contact}} {{ {{nothing}}\n"));
}

#[test]
fn a_letter_lacks_only_the_settings_that_it_uses() {
    let lacks = |kind: LetterKind, regime| {
        Template::parse(kind, kind.built_in(En)).unwrap().lacks(&Facts { regime, ..Facts::default() })
    };
    use Setting::*;
    assert_eq!(lacks(LetterKind::Acknowledgement, Regime::Gdpr), [Address, Contact]);
    assert_eq!(lacks(LetterKind::PartialCompletion, Regime::Uk), [Address, Contact, Authority, Backups]);
    assert_eq!(lacks(LetterKind::Refusal, Regime::Ccpa), [Address, Contact]);
}
