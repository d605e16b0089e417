"""Answers as students type and paste them. Each row is the field, the value in its unit, and spellings."""

from math import atan, degrees, e, pi, radians, sqrt, tan

import pytest

from exercises.quantities.errors import UnreadableError
from exercises.quantities.reading import is_blank
from exercises.quantities.yes_no import read_yes_no
from tests.exercises.quantities.typed import read, spellings, value

LBF = 4.4482216152605
TORQUE = 9.81 * tan(radians(10.26))
FRICTION_ANGLE = degrees(atan(0.1))

NUMBERS = [
    ("N*m", 1.78, "1.78 | 1,78 | +1.78 | 01.78 | 1.7800 | 1.78. | 1.78; | (1.78) | [1.78] | １.７８ | ١.٧٨"),
    ("N*m", 1.78, '\ufeff1.78\u202c |  1.78\r\n | \u200e1,78\u00a0Nm | 1.\u200b78 | "1.78" | 1.78… Nm'),
    ("N*m", -1.68, "-1.68 | −1.68 | –1,68 | — 1.68 | ‐1.68 | －1.68 | (-1.68) | meno 1,68 | minus 1.68"),
    (
        "",
        0.44,
        ".44 | ,44 | 0,440 | 0.440 | 44% | 44 % | 44％ | 44 percent | 44 per cento | 440‰ | 0.44*100%",
    ),
    ("J", 2231.5, "2 231,5 | 2\u202f231.5 | 2.231,5 | 2,231.5 | 2'231.5 | 2˙231,5 | 2231.500 | 2231,500"),
    ("J", 1234567, "1,234,567 | 1.234.567 | 1 234 567"),
    ("m", 0.00012, "0.000 12 | 0,000 12 m"),
    ("", 2.9e-3, "2.9e-3 | 2,9E-03 | 2.9 E-3 | 2.9ᴇ−3 | 2.900e-3 | 2,900e-3 | 2.9×10^-3 | 2,9·10⁻³"),
    ("", 2.9e-3, "2.9 x 10^(-3) | 2.9X10^-3 | 2.9*10**-3 | 2.9 10^-3 | 2,9.10^-3 | 2.900×10⁻³ | 2,900×10⁻³"),
    ("", 10 / 3, "10/3 | 10÷3 | 10:3 | 3 1/3 | 3⅓"),
    ("", -10 / 3, "-3 1/3 | −3⅓"),
]
ARITHMETIC = [
    ("deg/s^2", 300 * pi, "300π | 300 pi | 300*PI() | 300*PI.GRECO() | 300 pigreco | π·300 | 300*np.pi"),
    ("", sqrt(2), "sqrt(2) | √2 | √(2) | RADQ(2) | 2^0.5 | 2^(1/2) | math.sqrt(2) | 2/√2"),
    ("", -4, "-2^2 | 2-3*2 | -16/2/2 | 1-2-3 | 2*-2"),
    ("", -2, "3*(9-1)-2*13 | 3(9-1)-2(13) | 3×8 − 2×13"),
    ("", e**2, "e^2 | exp(2) | e²"),
    ("", 1, "sin²(0.3)+cos²(0.3) | ln(exp(1)) | log10(10) | abs(-1) | tan 45° | cbrt(1)"),
    ("N", 1030.05, "9.81*105*1 | 105*9.81 | 105 kg * 9.81 m/s^2"),
    ("N*m", 1.78, "3,56:2 | 3.56 Nm/2 | 178 N * 10 mm | 1 + 0.78 Nm | 1 Nm + 780 Nmm | 1.0e+03 * 0.00178"),
    ("N*m", TORQUE, "981*0.01*tan(10.26°) | 9,81·tg(10,26°) | 9.81 tan(4.55° + 5.71°) | 9.81*tand(10.26)"),
    ("N*m", TORQUE, "=9.81*TAN(RADIANS(10.26)) | =9,81*TAN(RADIANTI(10,26)) | =9.81*TAN(10.26*PI()/180)"),
    ("N*m", TORQUE, "9.81.*tan(deg2rad(10.26)) | 9.81*math.tan(math.radians(10.26)) | 9.81*tand(10.26°)"),
    ("N*m", 9.81 * tan(10.26), "9.81*tan(10.26)"),
    ("deg", FRICTION_ANGLE, "atan(0.1) | arctg(0,1) | tan⁻¹(0.1) | tan-1(0.1) | arctan 0.1 | atan(0.1)°"),
    ("deg", FRICTION_ANGLE, "atan(0.1)*180/pi | atand(0.1) | DEGREES(ATAN(0.1)) | GRADI(ARCTAN(0,1))"),
    ("deg", FRICTION_ANGLE, "rad2deg(atan(0.1))° | 90° - atan(10) | 90 - atand(10) | atan(1 mm/(1 cm))"),
    ("deg", 45, "π/4 rad | 360°/8 | 90-45° | π/4*180/π"),
    ("rad/s^2", 10 / 3, "10/3 rad/s^2 | 10 rad/s / 3 s | (10 rad/s)/(3 s)"),
    ("rad/s", 100, "sqrt(1000/0.1) | sqrt((1000 N/m)/(0.1 kg)) | 100/(2π) Hz"),
]
AROUND_THE_RESULT = [
    ("N*m", 1.78, "=1.78 | ≈ 1.78 | ~1.78 | C = 1.78 Nm | C_r=1.78 | C₁ ≈ 1,78 | Cm = 1.78 | C_m = 1.78"),
    ("N*m", 1.78, "ans =\n\n    1.7800\n | np.float64(1.78) | Torque: 1.78 | C(max) = 1.78 | |C| = 1.78"),
    ("N*m", 1.78, "Coppia in salita = 1,78 | C [Nm] = 1.78 | C_Nmm = 1780 Nmm | The torque is 1.78 Nm"),
    ("N*m", 1.78, "about 1.78 | circa 1,78 Nm | 1,78 Nm circa | 1.78 Nm (approx.) | la coppia è 1,78"),
    ("N*m", 1.78, "C = Q*r*tan(a+f) = 1.78 Nm | 9.81*0.181 = 1.78 | 1776 Nmm ≈ 1.78 Nm | 1.78 Nm (1776 Nmm)"),
    ("", 0.44, "0.44 [-] | 0.44 (adimensionale) | 0.44 dimensionless | 0.44 (44%) | η = 0.44 = 44%"),
    ("deg/s^2", 300 * pi, "300π (942.5)"),
    ("", 4.9, "Ca+ = 4.9 | ca⁺ = 4,9 | |G(jω)| = 4.9 | 4.9 (2 s.f.) | 4,9 (2 cifre significative)"),
    ("mm", 12, "h = 12 | m = 12 | y(40°) = 12 | y(π/2) = 12 | rho_min = 12 | 12 mm RMS"),
]
LATEX = [
    ("N*m", 1.78, r"$1.78$ | \(1{,}78\) | $1.78\,\mathrm{N\cdot m}$ | 1.78\ \text{Nm} | $1.78$ Nm | 1.78~Nm"),
    ("N*m", 1.78, r"\SI{1.78}{\newton\metre} | \qty{1780}{\newton\milli\metre} | C_{r} \approx \boxed{1.78}"),
    ("", 2.9e-3, r"2.9\times10^{-3} | 2{,}9 \cdot 10^{-3} | \num{2.9e-3} | 0.29\%"),
    ("", 1 / (2 * pi), r"\frac{1}{2\pi} | \dfrac{\frac{1}{2}}{\pi} | \frac{3-2}{\pi+\pi} | \frac{1}{2}/\pi"),
    ("", 2, r"\sqrt{4} | \sqrt[3]{8} | \sqrt{\frac{16}{4}} | \left(1+1\right) | 2\tan(45^\circ) | 4^{1/2}"),
    ("deg", 4.55, r"4.55^\circ | 4.55^{\circ} | \alpha = 4.55\degree | 4^\circ 33'"),
    ("rad/s^2", 3.3, r"3.3\,\frac{\mathrm{rad}}{\mathrm{s}^{2}} | \SI{3.3}{\radian\per\second\squared}"),
    ("mm", 0.012, r"12\,\mu m | 12 \mu\text{m}"),
]
UNITS = [
    ("N*m", 2, "2Nm | 2 N m | 2 N·m | 2 N-m | 2 N.m | 2 N x m | 2 [Nm] | 2 m N | 2 newton-metres | 2 𝑁𝑚"),
    ("N*m", 2, "2000 Nmm | 2000 mNm | 200 Ncm | 0.2 daNm | 0.002 kNm | 2 newton per metro | 2 kg m2 s-2"),
    (
        "N*m",
        LBF * 0.3048,
        "1 lbf*ft | 1 ft-lb | 1 ft. lbs. | 1 foot-pound | 12 in·lbf | 12 lb in | 192 oz-in",
    ),
    ("N*m", 9.80665, "1 kgf m | 100 kgf·cm | 1 kgpm"),
    ("deg", 4.55, "4.55° | 4,55º | 4.55 DEG | 4,55 gradi | 4.55^o | 4°,55 | 273' | 4°33' | 4° 33′ 0″"),
    ("deg", 4.55, "4 deg 33 min | 4 gradi e 33 primi | 4 degrees 33 minutes | 4°33'00''"),
    ("deg", 180 / pi, "1 rad | 1 radiante | 1000 mrad"),
    ("deg/s", 300, "300°/s | 300 deg/sec | 300 gradi/s | 300 dps | 300 deg s-1 | 300 degrees per second"),
    ("deg/s", 300, "50 rpm | 50 RPM | 50 r.p.m. | 50 giri/min | 50 giri/1' | 50 g/min | 50 giri al minuto"),
    ("deg/s", 360, "1 Hz | 1 rps | 1 giro/s | 60 min⁻¹ | 60 1/min | 60 rev/min | 2π rad/s | 2π s^-1"),
    ("rpm", 60, "1 Hz | 2π rad/s | 360°/s"),
    ("deg/s^2", 840, "840°/s² | 840 gradi/s2 | 840 deg/s/s | 840 deg s^-2 | 140 rpm/s"),
    ("rad/s^2", 3, "3 rad/s2 | 3 rad/sec^2 | 3 1/s^2 | 3 s-2 | 3 radianti al secondo quadrato | 3 (rad/s)/s"),
    ("mm", 25.4, '2.54 cm | 0,0254 m | 0,0254 mt | 25400 µm | 25400 μm | 25400 um | 1 in | 1" | 1000 thou'),
    ("mm", 38.1, "1 1/2 in | 1½ inches | 0.125 ft"),
    ("m/s", 1.5, "1.5 m/sec | 1.5 ms-1 | 1.5 m s⁻¹ | 5.4 km/h | 90 m/min | 1500 mm/s | 1.5 mps"),
    ("m/s", 0.3048, "1 ft/s | 1 fps | 12 ips | 60 fpm"),
    (
        "m/s^2",
        9.80665,
        "9.80665 m/s2 | 9.80665 ms-2 | 9.80665 N/kg | 1 g | 9.80665 metres per second squared",
    ),
    ("N", 980.665, "100 kgf | 100 kg_f | 100 kg forza | 98.0665 daN | 0.980665 kN | 980.6650 Newtons"),
    ("N", LBF, "1 lb | 1 lbs | 1 lbf | 0.001 kip"),
    ("N/m", 5000, "5 N/mm | 5 kN/m | 5000 Nm^-1 | 5000 N m-1 | 5000 kg/s^2"),
    ("N/m", LBF / 0.0254, "1 lb/in | 1 lbs/inch | 12 lbf/ft"),
    ("N*s/m", 800, "800 Ns/m | 800 N-s/m | 800 N/(m/s) | 800 N/m/s | 800 kg/s | 0.8 Ns/mm | 800 Nsm^-1"),
    ("N*s/m", LBF / 0.0254, "1 lbf·s/in | 1 lb-s/in"),
    ("N*m*s/rad", 2, "2 Nms/rad | 2 Nm/(rad/s) | 2 Nms"),
    ("kg*m^2", 1, "1 kgm2 | 1 Kg m² | 1 kg-m^2 | 10000 kg cm2 | 1 Nms2"),
    ("W", 735.49875, "1 CV | 1 cavallo vapore | 0.73549875 kW | 735.49875 J/s | 735.49875 Nm/s"),
    ("W", 550 * 0.3048 * LBF, "1 hp | 1 HP | 550 ft-lb/s"),
    ("J", 3600, "3.6 kJ | 1 Wh | 3600 Ws | 3600 Nm | 3600 joules"),
    ("s", 0.1, "0.1 sec | 0,1 secondi | 100 ms | 100 msec | 2 rad/(20 rad/s)"),
    ("V/rad", 2 / pi, "4 V/rev | 4 V/giro | 4 V/360° | 4 V/(2π rad) | 4000/360 mV/°"),
    ("V/mm", 2, "2000 V/m | 2 mV/µm | 50.8 V/in"),
    ("mm/rad^2", 7.5, "7.5 mm/rad2 | 0.0075 m/rad² | 7.5 mm"),
    ("", 77, "77 teeth | 77 denti | z₂ = 77 | 77.0 | 77 g.d.l."),
]


@pytest.mark.parametrize("language", ["en", "it"])
@pytest.mark.parametrize(
    ("field", "expected", "text"), spellings(NUMBERS + ARITHMETIC + AROUND_THE_RESULT + LATEX + UNITS)
)
def test_a_spelling_reads_the_same_in_both_languages(field, expected, text, language):
    assert value(text, field, language) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(("text", "language"), [("1.776", "en"), ("1,776", "it")])
def test_the_languages_own_decimal_mark_is_never_ambiguous(text, language):
    assert value(text, "N*m", language) == 1.776


@pytest.mark.parametrize(
    ("text", "field", "language", "shown"),
    [
        ("1,78Nm", "N*m", "en", "1.78 N·m"),
        ("1776 Nmm", "N*m", "it", "1776 N·mm = 1,776 N·m"),
        ("10/3", "rad/s^2", "en", "3.33333 rad/s²"),
        ("50 rpm", "deg/s", "it", "50 giri/min = 300 °/s"),
        ("44%", "", "en", "44% = 0.44"),
        ("-2.9e-6", "m", "en", "−2.9×10⁻⁶ m"),
    ],
)
def test_the_student_sees_how_the_text_is_read(text, field, language, shown):
    assert read(text, field, language).shown(language) == shown


def test_a_pure_number_needs_no_unit_when_units_are_required():
    assert read("0.44", "", units_required=True).value == 0.44
    assert read("1776 Nmm", "N*m", units_required=True).value == pytest.approx(1.776)


def test_text_that_shows_nothing_is_blank():
    assert all(map(is_blank, ["", " \t\r\n", "\u00a0", "\u200b\ufeff", "\u3164"]))
    assert not any(map(is_blank, ["0", "-", "\u200b0"]))


@pytest.mark.parametrize(
    ("expected", "text"),
    spellings(
        [
            (True, "yes | YES | Y | true | sì | Sì. | si' | SI | sí | si\u0300 | vero | V | \u200eyes "),
            (False, "no | No! | N | false | FALSO | F"),
        ]
    ),
)
def test_yes_and_no_in_both_languages(expected, text):
    assert read_yes_no(text) is expected


@pytest.mark.parametrize("text", ["maybe", "yes/no", "non so", "no idea", "yes?", "1.78", "y" * 201])
def test_a_hedge_is_neither_yes_nor_no(text):
    with pytest.raises(UnreadableError):
        read_yes_no(text)
