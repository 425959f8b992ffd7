"""Names in their code pages, for the tests and for the benchmark of encodings."""

SETTLED = [
    ("windows-1251", "Мост через Оку"),
    ("windows-1251", "Міст Патона"),
    ("windows-1251", "ПУТЕПРОВОД M4"),
    ("windows-1251", "№ 5"),
    ("windows-1252", "Größe Brücke"),
    ("windows-1252", "Ponte São João"),
    ("windows-1252", "Pont à Mousson"),
    ("windows-1252", "bars ø12 at 5 m²"),
    ("windows-1252", "20 °C"),
    ("windows-1252", "Pont de la Rivière à Genève"),
    ("windows-1252", "Tromsø og Ålesund"),
    ("windows-1252", "Puente de España Nº 3"),
    ("windows-1252", "Ponte di Forlì"),
    ("windows-1250", "Most Łazienkowski"),
    ("windows-1250", "Wrocław Świętokrzyski"),
    ("windows-1250", "Děčín, přes Labe"),
    ("windows-1250", "Žďár nad Sázavou"),
    ("windows-1250", "Győr, Petőfi híd"),
    ("windows-1250", "Čačak i Paraćin"),
    ("windows-1254", "Boğaziçi Köprüsü"),
    ("windows-1254", "Eskişehir İnönü"),
]
UNSETTLED = [
    ("windows-1251", "М-1", r'ambiguous: it may read "Ì-1" \(windows-1252\) or "М-1"'),
    ("windows-1254", "Aydın", r'"Aydýn" \(windows-1252\) or "Aydın" \(windows-1254'),
    ("windows-1250", "Přerov", r'"Pøerov" \(windows-1252\) or "Přerov" \(windows-1250'),
    ("koi8-r", "Мост Новый", "name its encoding"),
    ("gbk", "南京长江大桥主跨钢筋混凝土", "name its encoding"),
    ("shift_jis", "明石海峡大橋", "name its encoding"),
]
PLACES = {
    "windows-1250": "Łódź Gdańsk Poznań Częstochowa Białystok Elbląg Toruń Żywiec Plzeň Třebíč "
    "Břeclav Čáslav Kroměříž Havířov Trenčín Piešťany Ľubochňa Stĺp Győr Hódmezővásárhely Felső "
    "Đakovo Varaždin Kočevje Brač Braşov Brăila Timişoara Galaţi Košice Mělník Průhonice",
    "windows-1254": "Şanlıurfa Muğla İzmir Diyarbakır Kadıköy Elazığ Uşak Tekirdağ Aydın Çeşme",
    "windows-1252": "Liège Sète Nîmes Forêt Châlons Bodø Århus Næstved Gävle Logroño Camões "
    "Guimarães Cefalù Città Ísafjörður Straße Zoë Gràcia Søndre Bøen Håkon Isère Cœur Jyväskylä",
}
