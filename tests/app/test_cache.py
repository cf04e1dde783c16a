from app.cache import Cache


def test_the_least_recently_used_goes_first():
    cache = Cache(10)
    for key in "abc":
        cache.put(key, key.upper(), 3)
    cache.get("a")
    cache.put("d", "D", 3)
    assert [cache.get(key) for key in "abcd"] == ["A", None, "C", "D"]
    assert cache.size == 9


def test_an_entry_that_is_put_again_is_counted_once():
    cache = Cache(10)
    cache.put("a", 1, 3)
    cache.put("a", 2, 5)
    assert (cache.get("a"), cache.size) == (2, 5)


def test_one_entry_over_capacity_is_kept_alone():
    cache = Cache(10)
    cache.put("small", 1, 3)
    cache.put("large", 2, 30)
    assert (cache.get("small"), cache.get("large"), cache.size) == (None, 2, 30)
