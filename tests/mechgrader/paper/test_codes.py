from itertools import combinations

from mechgrader.paper.codes import ALPHABET, as_printed, as_stored, is_code, new_code


def test_any_one_slip_or_swap_is_noticed():
    for code in (new_code() for _each in range(50)):
        assert is_code(as_stored(as_printed(code).lower()))
        slips = {code[:at] + other + code[at + 1 :] for at in range(7) for other in ALPHABET + "0OIS"}
        slips |= {code[:at] + code[at + 1 :] for at in range(7)}
        slips |= {
            code[:a] + code[b] + code[a + 1 : b] + code[a] + code[b + 1 :]
            for a, b in combinations(range(7), 2)
        }
        assert [slip for slip in slips if is_code(slip)] == [code]
