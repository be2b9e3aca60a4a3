"""Which word of a full name is the surname.

The surname is taken to come first, as in official lists, unless the words themselves say
otherwise. This is a guess, so its outcome is always shown to the user.
"""

from variants.collation import search_key

_PATRONYMIC_ENDINGS = (
    *("ович", "евич", "ілліч", "лукич", "кузьмич", "хомич", "савич"),
    *("івна", "ївна", "ічна", "овна", "евна", "огли", "кизи"),
)
_SURNAME_ENDINGS = (
    *("енко", "єнко", "ук", "юк", "чак", "ич", "ець", "ишин"),
    *("ський", "цький", "зький", "ська", "цька", "зька", "ов", "ова", "єв", "єва"),
)
_COMMON_GIVEN_NAMES = """
    Аліна Аліса Алла Альона Анастасія Анатолій Ангеліна Андрій Анна Антон Антоніна Арсен Артем
    Артур Богдан Богдана Борис Вадим Валентин Валентина Валерій Валерія Василь Вероніка Віктор
    Вікторія Віра Віталій Владислав Владислава Володимир В’ячеслав Галина Ганна Геннадій Георгій
    Гліб Григорій Давид Данило Даниїл Даніїл Дарина Дарія Дар’я Денис Діана Дмитро Едуард Євген
    Євгеній Євгенія Єгор Єлизавета Захар Іван Іванна Ігор Ілля Ілона Інна Ірина Карина Каріна
    Катерина Кирило Костянтин Лариса Леонід Леся Лілія Любов Людмила Максим Маргарита Марина
    Марія Марко Мар’яна Матвій Микита Микола Мирослав Мирослава Михайло Надія Назар Назарій
    Наталія Наталя Нікіта Оксана Олег Олександр Олександра Олексій Олена Ольга Остап Павло Петро
    Поліна Роман Ростислав Руслан Світлана Святослав Сергій Сніжана Соломія Софія Станіслав
    Степан Тарас Тетяна Тимофій Тимур Федір Христина Юлія Юрій Яків Яна Ярина Ярослав Ярослава
    Ада Адам Аделіна Альберт Альбіна Аміна Анжела Анжеліка Аркадій Арсеній Валер’ян Варвара
    Василина Веніамін Віолетта Віталіна Влад Влада Владлен Всеволод Гордій Дана Даніел Даніель
    Даниил Даніл Данііл Данил Даша Дем’ян Діма Ева Евеліна Еліна Емілія Єва Жанна Зіновій Злата Зоя
    Зоряна Іларіон Інга Ія Йосип Каміла Кароліна Катя Кіра Кіріл Ксенія Лев Леон Ліана Лідія Ліза
    Ліна Лук’ян Любомир Майя Макар Макс Маркіян Марк Марта Мар’ян Мілана Настя Нестор Ніна Олесь
    Олеся Оля Орест Орися Платон Радислав Раїса Ренат Рената Родіон Роксолана Руслана Сава Саша
    Семен Таїсія Тамара Тихон Уляна Устим Філіп Юліан Юліана Юхим Ян Яніна Ярема
"""
_GIVEN_NAME_KEYS = frozenset(map(search_key, _COMMON_GIVEN_NAMES.split()))


def is_initial(word: str) -> bool:
    return word.endswith(".")


def looks_like_patronymic(word: str) -> bool:
    return search_key(word).endswith(_PATRONYMIC_ENDINGS)


def surname_likeness(word: str) -> int:
    """Return 1 for a word with a surname's ending, -1 for a common given name, otherwise 0."""
    key = search_key(word)
    return -1 if key in _GIVEN_NAME_KEYS else int(key.endswith(_SURNAME_ENDINGS))


def surname_comes_last(words: list[str]) -> bool:
    """Tell «Тарас Шевченко» and «Т. Г. Шевченко» from «Шевченко Тарас»; two or three words."""
    first, second, last = words[0], words[1], words[-1]
    if is_initial(last):
        return False
    if is_initial(first):
        return True
    if len(words) == 2:
        return surname_likeness(last) > surname_likeness(first)
    if looks_like_patronymic(second):
        return True
    return not looks_like_patronymic(last) and surname_likeness(last) > surname_likeness(first)
