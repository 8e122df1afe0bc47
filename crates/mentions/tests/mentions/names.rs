use mentions::{Certainty, Subject};

use crate::{check, finder, named, sarah, strings};

#[test]
fn the_full_name_is_certain_however_it_is_written() {
    let lines = "
        ⟦SARAH OKAFOR⟧ and ⟦sarah okafor⟧
        Dr. ⟦Sarah Okafor⟧'s plan
        ⟦OKAFOR, Sarah⟧ (Finance)
        Attendees: ⟦Okafor Sarah⟧
        ⟦Sarah J. Okafor⟧ and ⟦Sarah Adaeze Okafor⟧ and ⟦Sarah \"Saz\" Okafor⟧
        ⟦Sárah\u{a0}Ｏｋａｆｏｒ⟧™
        ⟦Sarah Oka\u{ad}for⟧
        @⟦sarah.okafor⟧, ⟦sarah_okafor⟧, /in/⟦sarah-okafor⟧/, #⟦SarahOkafor⟧, ⟦sarahokafor92⟧
        notesFor⟦SarahOkafor⟧Review
        ?q=⟦Sarah%20Okafor⟧&r=⟦Sarah+Okafor⟧
        昨日⟦Sarah Okafor⟧さんに会った
        🎉⟦Sarah Okafor⟧🎉";
    check(&sarah(), "en", lines);
    check(&sarah(), "", lines);
}

#[test]
fn less_than_the_full_name_is_possible() {
    let lines = "
        ⟨Sarah⟩ and James reviewed the roadmap
        Yesterday ⟨Okafor⟩ called. Ask Ms ⟨Okafor⟩.
        ask ⟨sarah⟩ about it
        ⟨S. Okafor⟩ and ⟨Sarah O⟩. and ⟨Okafor, S⟩.
        ⟨Sara Okafor⟩, ⟨Sarah Okafur⟩ and ⟨Sraah Okafor⟩
        I think ⟨Okafur⟩ left
        @⟨sokafor⟩ wrote
        ⟨Sarah Okafor⟩-Lindgren
        I told ⟨Sarah⟩ I would call ⟨Sarah⟩ Monday
        [\"⟨Okafor⟩\", \"⟨Sarah⟩\"]";
    check(&sarah(), "en", lines);
}

#[test]
fn other_people_are_not_shown() {
    let lines = "
        Sarah Lindgren met James Okafor
        James Okafor, Sarah Lindgren
        sarah lindgren meet james okafor
        SARAH LINDGREN AND JAMES OKAFOR
        sarah_lindgren james.okafor@example.com sarah.zyx@example.com
        Obinna Okafor met Sarah Baker, Sarah O'Neill and Sarah van Dijk
        J. Okafor met Sarah L. and Dr. Sarah Quill
        Sarah Lindgren's plan
        The Sahara is no Okaforland";
    check(&sarah(), "en", lines);
    check(&sarah(), "", lines);
    check(&sarah(), "de", "Sarah Lindgren trifft James Okafor\nweil ⟨Sarah⟩ Kaffee und ⟨Sarahs⟩ Fahrrad mag");
}

#[test]
fn ordinary_words_are_not_shown() {
    let lines = "
        We will mark the price on the market
        Will you come? The price is high.
        ⟦Will Price⟧ and ⟨Will⟩ came
        They ⟨will price⟩ it
        ⟨will⟩ said so
        ⟦William Price⟧";
    check(&named("Will Price"), "en", lines);
    check(&named("Don May"), "en", "Don't come in May\nAsk ⟨May⟩");
}

#[test]
fn spellings_particles_and_compounds() {
    check(&named("Jürgen Weiß"), "de", "⟦Juergen Weiss⟧ ⟦JURGEN WEISS⟧ ⟦Ju\u{308}rgen Weiß⟧\nich weiß es");
    check(&named("Joerg Mueller"), "de", "⟦Jörg Müller⟧ und ⟦Jörg Müllers⟧ Plan");
    check(&named("Siobhán O'Brien"), "en", "⟦Siobhan O’Brien⟧, ⟦Siobhan OBrien⟧; ⟦O'Brien, Siobhan⟧; ⟨O'Brien⟩");
    check(&named("Dr. Anke van der Meer"), "nl", "⟦Anke van der Meer⟧; ⟦Anke Meer⟧; Mevr. ⟨van der Meer⟩");
    check(&named("Anne-Marie Dubois"), "fr", "⟦Anne Marie Dubois⟧; ⟦Annemarie Dubois⟧; ⟨Anne Dubois⟩");
    check(&named("Halvorsen, Ingrid M."), "en", "⟦Ingrid Marie Halvorsen⟧; ⟨Ingrid K. Halvorsen⟩");
    check(&named("Robert Quill"), "en", "⟦Bob Quill⟧ met ⟨Bob⟩ and Mr. Roberts");
    check(&named("Samantha Quill"), "en", "⟨Sam Quill⟩");
    check(&named("田中 太郎"), "ja", "昨日⟦田中太郎⟧さんと⟨田中⟩さん");
    check(&named("김민수"), "ko", "⟦김민수⟧는 왔다\n김민숙은 갔다");
}

#[test]
fn inflection() {
    check(&named("Marek Dvořák"), "cs", "s ⟦Markem Dvořákem⟧ o ⟨Dvořákovi⟩; ⟨Dvořákův⟩ plán");
    check(&named("Marek Dvořák"), "", "s ⟦Markem Dvořákem⟧");
    check(&named("Jana Nováková"), "cs", "o ⟦Janě Novákové⟧ a s ⟦Janou Novákovou⟧");
    check(&named("Jitka Černá"), "cs", "o ⟦Jitce Černé⟧ a s ⟦Jitkou Černou⟧");
    check(&named("Daniel Novák"), "cs", "⟨Daniela Novák⟩\nDaniela Nováková\n⟨Daniela Novakova⟩");
    check(&named("Agnieszka Kowalska"), "pl", "o ⟦Agnieszce Kowalskiej⟧ z ⟦Agnieszką Kowalską⟧");
    check(&named("Piotr Zieliński"), "pl", "o ⟦Piotrze Zielińskim⟧, dla ⟦Piotra Zielińskiego⟧");
    check(&named("Pekka Virtanen"), "fi", "⟦Pekka Virtaselle⟧ ja ⟨Pekan⟩ ja ⟨Virtasta⟩");
    check(&named("Ольга Смирнова"), "", "с ⟦Ольгой Смирновой⟧ и ⟦Оле Смирновой⟧");
    check(&named("Андрей Толстой"), "ru", "у ⟦Андрея Толстого⟧\nу Бориса Толстого");
    check(&named("Paul Smith"), "en", "⟨Paula Smith⟩");
    check(&named("Adam Novak"), "", "s ⟨Adamem Novakem⟩");
}

#[test]
fn aliases_and_terms() {
    let subject = Subject { aliases: strings(&["Saz", "night_owl7"]), terms: strings(&["Project Heron"]), ..sarah() };
    check(&subject, "en", "⟨Saz⟩ is @⟦Night_Owl7⟧ on ⟦project-heron⟧, not night_owl77 or Project Herons");
    assert_eq!(finder(&subject, "en").whole("Project Heron"), None);
}

#[test]
fn a_whole_value_is_the_person_and_nothing_else() {
    let finder = finder(&sarah(), "en");
    let whole = |text| finder.whole(text).map(|mention| mention.certainty);
    for text in [" sarah_okafor ", "Dr. Sarah Okafor", "Sarah Okafor <sarah.okafor@example.com>", "u-1001"] {
        assert_eq!(whole(text), Some(Certainty::Certain), "{text}");
    }
    assert_eq!(whole("sarah"), Some(Certainty::Possible));
    for text in ["Sarah Okafor's team", "Sarah Okafor and James", "Sarah Lindgren", "42", ""] {
        assert_eq!(whole(text), None, "{text}");
    }
}

#[test]
fn long_text_is_searched_to_its_end() {
    let sentence = "Żółć 🎉 and Sarah Okafor met Sarah Lindgren at u-10010. ";
    let text = sentence.repeat(4000);
    let found = finder(&sarah(), "en").find(&text);
    assert_eq!(found.len(), 4000);
    assert!(found.iter().all(|mention| &text[mention.range.clone()] == "Sarah Okafor"));
}
