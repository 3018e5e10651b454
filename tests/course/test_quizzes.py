"""A quiz's right option must not be told by anything but its meaning."""

from statistics import mean

import pytest

from turbolab.core.topics import TOPICS
from turbolab.course.key import topic_texts


def lengths(question):
    """The length of the right option, and those of all the options in order of size."""
    (right,) = [len(option["text"]) for option in question["options"] if option.get("right")]
    return right, sorted(len(option["text"]) for option in question["options"])


def score(questions, rank):
    """What a student scores by always choosing the shortest (0), next (1) or longest (-1), and guessing among ties."""
    return mean((right == each[rank]) / each.count(right) for right, each in map(lengths, questions))


@pytest.mark.parametrize("topic", TOPICS)
def test_every_option_is_explained_and_the_right_one_moves(topic):
    questions = topic_texts(topic)["question"]
    assert len(questions) >= 4
    places = set()
    for question in questions:
        (place,) = [i for i, option in enumerate(question["options"]) if option.get("right")]
        places.add(place)
        assert len(question["options"]) >= 3 and all(len(option["why"]) > 20 for option in question["options"])
    assert len(places) >= 3


@pytest.mark.parametrize("topic", TOPICS)
def test_the_right_option_cannot_be_told_by_its_length(topic):
    questions = topic_texts(topic)["question"]
    for question in questions:
        right, each = lengths(question)
        each.remove(right)
        assert min(abs(right - other) for other in each) <= max(6, right / 5), f"it stands out: {question['text']}"
    for rank in (0, 1, -1):
        assert score(questions, rank) <= 0.6, rank


@pytest.mark.parametrize("rank", [0, 1, -1])
def test_choosing_by_length_is_little_better_than_chance(rank):
    assert score([question for topic in TOPICS for question in topic_texts(topic)["question"]], rank) <= 0.42
