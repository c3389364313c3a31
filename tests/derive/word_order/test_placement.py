from atlas.analysis.projectivity import analyse
from atlas.model import Edge
from tests.depbank_examples import block, findings, layout, read, recover


def test_repeated_words_take_the_shortest_links(tmp_path):
    facts = """subj(see~0, dog~1) obj(see~0, dog~2) det_form(dog~1, the) det_form(dog~2, the)
    adjunct(dog~2, big~3) adjunct(dog~1, big~4) adjunct(big~3, very~5)"""
    sentence = recover(tmp_path, "The big dog saw the very big dog", facts)
    assert layout(sentence) == "The>1 big/4 dog/1 saw/0 the>2 very/5 big/3 dog/2"
    assert findings(sentence) == []


def test_an_opening_and_is_not_the_conjunction(tmp_path):
    facts = """adjunct(sleep~0, and~1) subj(sleep~0, coord~2) coord_form(coord~2, and) conj(coord~2, cat~3)
    conj(coord~2, dog~4)"""
    assert layout(recover(tmp_path, "And cats and dogs sleep", facts)) == "And/1 cats/3 and/2 dogs/4 sleep/0"


def test_a_tie_is_marked_on_both_words(tmp_path):
    sentence = recover(tmp_path, "so so good", "adjunct(good~0, so~1) adjunct(good~0, so~2)")
    assert findings(sentence) == [("order-tie", 1), ("order-tie", 2)]


def test_a_long_list_of_like_items_is_proven(tmp_path):
    names = ["red", "blue", "green", "pink", "grey", "black", "white", "brown"]
    facts = "coord_form(coord~0, or) " + " ".join(
        f"conj(coord~0, box~{k}1) det_form(box~{k}1, the) adjunct(box~{k}1, of~{k}2) obj(of~{k}2, box~{k}3) "
        f"det_form(box~{k}3, the) adjunct(box~{k}3, {name}~{k}4)"
        for k, name in enumerate(names, 1)
    )
    items = [f"the box of the {name} box" for name in names]
    sentence = recover(tmp_path, "; ".join(items[:-1]) + " or " + items[-1], facts)
    for k, name in enumerate(names, 1):
        assert f"the>{k}1 box/{k}1 of/{k}2 the>{k}3 {name}/{k}4 box/{k}3" in layout(sentence)
    assert findings(sentence) == []


def test_too_many_choices_give_every_node_a_word_and_are_marked(tmp_path):
    facts = " ".join(f"mod(ha~{k}, ha~{k + 1})" for k in range(399))
    sentence = recover(tmp_path, " ".join(["ha"] * 400), facts)
    assert sentence.empty_nodes == ()
    assert sorted(findings(sentence)) == [("order-unproven", word) for word in range(1, 401)]


def test_directions_are_learnt_from_the_unambiguous_words(tmp_path):
    def order(lesson):
        bank = block(lesson, "one(sees~0, Kim~1) two(sees~0, Jo~2)") * 5
        return layout(
            read(tmp_path, bank + block("fish eat fish", "one(eat~0, fish~1) two(eat~0, fish~2)"))[-1]
        )

    assert order("Kim sees Jo") == "fish/1 eat/0 fish/2"
    assert order("Jo sees Kim") == "fish/2 eat/0 fish/1"


def test_a_controlled_subject_is_secondary(tmp_path):
    facts = "subj(sing~1, Kim~2) xcomp(want~0, sing~1) subj(want~0, Kim~2) tense(want~0, pres)"
    sentence = recover(tmp_path, "Kim wants to sing", facts)
    assert [word.head for word in sentence.words] == [2, 0, 4, 2]
    assert sentence.secondary == (Edge(4, 1, "subj"),)


def test_a_cycle_is_opened_at_the_root(tmp_path):
    facts = "comp(say~1, rain~0) adjunct(rain~0, say~1) subj(say~1, Kim~2)"
    sentence = recover(tmp_path, "Rain, said Kim", facts)
    assert [word.head for word in sentence.words] == [0, None, 1, 3]
    assert sentence.secondary == (Edge(3, 1, "comp"),)
    assert findings(sentence) == []


def test_a_relative_pronoun_is_shown_with_its_function(tmp_path):
    facts = """adjunct(dog~0, bark~1) pron_rel(bark~1, pro~2) topic_rel(bark~1, pro~2) subj(bark~1, pro~2)
    pron_form(pro~2, that)"""
    sentence = recover(tmp_path, "dogs that bark", facts)
    assert sentence.words[1].relation == "subj"
    assert [edge.label for edge in sentence.secondary] == ["pron_rel", "topic_rel"]


def test_a_misattachment_stays_visible(tmp_path):
    facts = """subj(talk~0, pro~1) pron_form(pro~1, this) pcase(pro~1, about) passive(talk~0, +)
    tense(talk~0, past)"""
    assert list(analyse(recover(tmp_path, "This was talked about", facts)).non_projective) == [4]
