"""The words by which rooms are named, in many languages."""

from exeunt._readers.words import any_of

STORES = any_of("""
    storage stor store storeroom stock-room closet cupboard pantry *lager lagerraum abstell*
    *berging opslag* stockage rangement débarras cellier almacén trastero ripostiglio magazzino
    arrecadação armazém förråd bod depot varasto* magazyn* sklad склад* кладов* *储藏* *库房 *倉庫
""")
_PLANT = any_of("""
    mech mechanical elec electrical plant-room machine-room motor-room boiler server telecom* comm
    ups hvac utility jan janitor* cleaner recyc* refuse trash archive files cellar technik
    technikraum technikzentrale haustechnik heiz* hausanschluss* *maschinenraum serverraum hwr rlt
    putz* archiv keller kellerraum techniek* technische-ruimte meterkast kelder local-technique
    chaufferie instalaciones locale-tecnico teknikrum teknisk-rum tekninen-tila kotłownia
    strojovna kotelna котельная *щитовая венткамера *机房 *機械室 elev-eq* elevator-eq*
""")
# From the most crowded to the least, so that the first to match errs towards more people.
USES = {
    "ibc-standing": any_of("standing dance-floor night-club disco diskothek tanzfläche"),
    "ibc-chairs": any_of("""
        lecture* auditori* waiting theatre theater cinema assembly seating chapel church worship
        ballroom banquet* event concert* multi-purpose function-room function-hall
        main-hall great-hall school-hall village-hall community-hall prayer* *hörsaal aula
        warte* veranstaltung* mehrzweck* festsaal plenar* versammlung* vortrag* kino* wacht*
        collegezaal amphi* attente polyvalente espera attesa väntrum vente* hörsal odotus*
        luentosali poczekalnia čekárna posluchárna ожидания актовый зрительный *报告厅 *礼堂 *待合*
    """),
    "ibc-tables": any_of("""
        meeting conf conference board-room seminar* training dining canteen cafe cafeteria bar pub
        restaurant* lounge break team-room team-rm besprechung* konferenz* sitzung*
        schulung* kantine mensa
        speisesaal speiseraum essen esszimmer gastraum pausenraum aufenthalt* vergader* eetkamer
        réunion* cantine réfectoire manger comedor riunion* pranzo ristorante reunião reuniões
        refeitório möte* møde* møte* matsal kokous* neuvottelu* ruokala konferenc* jadalnia stołówka
        zasedac* jídelna переговорн* конференц* столовая кафе *会议* *会議* *餐厅 *食堂
    """),
    "ibc-stage": any_of("stage bühne"),
    "ibc-classroom": any_of("""
        class class-room teaching klasse* unterricht* klaslokaal leslokaal classe sala-de-aula
        klassrum luokka* lekcyjna učebna класс аудитория *教室
    """),
    "ibc-museum": any_of("""
        museum exhibit* ausstellung* exposition exposición museo näyttely* выставочн* *展厅 *展示*
    """),
    "ibc-day-care": any_of("""
        day-care nursery crèche kindergarten kita gruppenraum guardería förskola barnehage *保育室
    """),
    "ibc-workshop": any_of("""
        lab laborator* workshop labor *werkstatt werkraum werkplaats atelier laboratoire taller
        officina verkstad værksted verksted warsztat dílna лаборатор* мастерская *实验室 *実験室
    """),
    "ibc-reading-room": any_of("""
        reading library lesesaal leseraum bibliot* leeszaal kirjasto czytelnia knihovna читальн*
        study библиотека *阅览* *図書*
    """),
    "ibc-exercise": any_of("""
        gym gymnasium fitness* exercise sport* locker changing turnhalle umkleide* kleedkamer
        gymnase vestiaire gimnasio vestuario palestra spogliato* liikunta* tělocvična спортзал
        раздевал* *健身* *体育* *更衣*
    """),
    "ibc-dormitory": any_of("dorm dormitory schlafsaal slaapzaal dortoir"),
    "ibc-shop": any_of("""
        shop retail sales supermarket department-store book-store grocery convenience-store verkauf*
        laden winkel boutique magasin commerce tienda negozio loja butik* myymälä sklep prodejna
        магазин торгов* *商店 *商铺 *店舗
    """),
    "ibc-industry": any_of("factory production manufacturing produktion* fertigung* цех *车间"),
    "ibc-library-stacks": any_of("book-stack"),
    "ibc-outpatients": any_of("exam examination consulting clinic sprechzimmer untersuchung*"),
    "ibc-ward": any_of("ward patient patientenzimmer bettenzimmer палата *病房 *病室"),
    "ibc-office": any_of("""
        office off ofc workspace admin* *büro* *kantoor* bureau bureaux oficina despacho
        ufficio uffici escritório *kontor* toimisto* biuro* kancelář* офис* кабинет *办公* *事務*
    """),
    "ibc-dwelling": any_of("""
        living bed-room apartment flat dwelling residential wohn* schlaf* kinderzimmer gästezimmer
        woonkamer slaapkamer woning séjour chambre appartement dormitorio estar vivienda soggiorno
        letto quarto sovrum vardagsrum soverom soveværelse stue makuuhuone olohuone sypialnia
        ložnice obývací спальня гостиная квартира *卧室 *客厅 *寝室 居間
    """),
    "ibc-car-park": any_of("""
        *garage parking car-park parken parkdeck parkeer* garaje aparcamiento autorimessa garagem
        estacionamento parkering* autotalli garaż гараж паркинг *车库 *駐車場
    """),
    "ibc-kitchen": any_of("""
        kitchen* *küche kochen keuken cuisine cocina cucina cozinha kök køkken kjøkken keittiö
        kuchnia kuchyn* кухня *厨房 台所 キッチン
    """),
    "ibc-storage": _PLANT,
    "ibc-warehouse": any_of("warehouse lagerhalle entrepôt"),
}
# "Classroom corridor" is a corridor, while "dining hall" is no mere hall.
CORRIDORS_AND_TOILETS = any_of("""
    corridor corr hallway passage* circulation toilet* wc rr rest-room wash-room bath bath-room
    lavatory shower *flur gang bad badezimmer dusch* badkamer overloop couloir dégagement sanitaire
    bain sdb pasillo aseo baño corridoio disimpegno bagno corredor banheiro korridor toalett*
    badrum käytävä kylpyhuone korytarz łazienka toaleta chodba koupelna коридор санузел с-у туалет
    ванная *走廊 *走道 *廊下 *卫生间 *便所 *トイレ
""")
HALLS = any_of("""
    lobby lobbies hall foyer vest vestibule entry entrance reception atrium landing *vorraum
    eingang* diele windfang empfang* schleuse hal lifthal entree palier accueil sas vestíbulo
    recibidor ingresso atrio entrada entré eteinen hol wiatrołap zádveří холл вестибюль тамбур
    прихожая фойе *门厅 *大厅 *电梯厅 *前室 *ホール *ロビー 玄関
""")
STAIRS = any_of("""
    stair* *treppe treppen* stiege* trh trap trappe* trapp trapphus escalier escalera escada scala
    scale porras* portaat schody schodowa schodiště лестни* *楼梯* *階段*
""")
SHAFTS = any_of("""
    lift elevator elev hoistway shaft lift-shaft duct riser chase plenum crawl-space *aufzug
    fahrstuhl *schacht kriechkeller kruipruimte ascenseur gaine vide-sanitaire ascensor patinillo
    ascensore cavedio elevador hiss heis *schakt *sjakt *skakt hissi *kuilu winda szyb szacht výtah
    *šachta výtahová лифт лифта шахта 电梯 电梯井 管井 风井 エレベーター
""")
VOIDS = any_of("""
    void open-to-below air-space luftraum deckenöffnung vide trémie vacío vuoto vazio pustka
    второй-свет *上空 吹抜* 吹き抜け
""")
OPEN_AIR = any_of("""
    balcon* terrace loggia roof rooftop yard courtyard backyard garden patio porch veranda* outside
    outdoor-parking outdoor exterior balkon *terrasse dach flachdach hof innenhof garten
    aussenbereich dak *terras tuin toiture cour jardin terraza azotea cubierta terrazz* cortile
    giardino terraço varanda balkong altan terrass parveke terassi taras terasa lodžie балкон
    лоджия терраса кровля крыльцо двор *阳台 *露台 屋面 屋上 バルコニー ベランダ テラス
""")
OUTLINES = any_of("""
    gross-area gross-floor-area gross-internal-area gross-external-area gross-building-area
    gfa gia gea fire-compartment fire-zone smoke-compartment apartment-area
    flat-area apartment-outline flat-outline bgf brutto* *geschossfläche brandabschnitt
    rauchabschnitt bvo brandcompartiment shob surface-brute bta brandcell* kerrosala
    huoneistoala palo-osasto strefa-pożarowa požární-úsek пожарный-отсек *防火分区 *防火区画
""")
# These say which shaft or balcony it is, and leave it one.
QUALIFIERS = any_of("""
    north south east west nord süd ost sud est ouest noord zuid oost left right links rechts front
    rear back upper lower main private level floor area space total building no nr eg og ug dg kg
    ii iii iv passenger goods freight fire service pit core ceiling air vent ventilation pipe
    mech mechanical elec electrical plumbing hvac technique de del di vano hueco
""")
