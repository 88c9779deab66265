import { type Supplement, words } from './supplement.ts';

export const ENGLISH: Supplement = {
  anywhere: words(`
    fuck shit bitch cunt nigger faggot asshole arsehole blowjob handjob cocksuck dickhead dildo masturbat
    pornhub bastard jizz cumshot vagina orgasm nigga slut pussy fvck cvnt`),

  ending: [],

  compound: words(`
    dumbass jackass smartass douche douchebag fck fcking fuq idiot moron wanking raped hitler
    dammit goddammit shat shittiest bullshitting bullshitter shiteater shiteating gobshite pedo paedo perv hardon
    poofter skanky negroid coolie gyppo kyke white_trash porch_monkey kill_yourself kill_urself you_suck`),

  // Romaji among them only where it is no common name.
  alone: words(`
    stfu gtfo wtf kys kkk go_die
    baka bakayaro bakayarou chinko chinpo manko omanko oppai unko kuso kusoyaro kusoyarou kutabare kichigai
    sekkusu onani yariman`),

  prefix: words(`
    a u ur ura ima im iam you your youre my mr mrs the big huge fat tiny little lil hairy dirty stupid dumb
    ugly hot wet gay suck lick eat kiss love ilove ilike nice super mega xx`),

  suffix: words(`
    head heads face hole holes hat wipe wad bag boy girl lord king master lover sucker licker eater muncher
    hub pic pics you off lol xx lick kiss block monkey breath brain stain slap`),

  innocent: words(`
    shita shite shiti shito shitu shitsu shitz cushit scunthorpe snigger niggard therapist assess
    shiita shiite shiiti shiito shiitsu shitta akshit ikshit arshit slutsk shatt pussycat pussyfoot aspic van_dyke uranus ana_l
    moby_dick cum_laude maine_coon blue_tit great_tit coal_tit pussy_cat pussy_willow spic_and_span spick_and_span
    homo_sapiens homo_erectus cock_a_doodle chink_of chink_in
    only_fans wet_back china_man china_men top_less dogs_hit bulls_hit pan_ties eye_tie`),

  dropped: words(`
    balls bloody hell christ jesus jesus_christ suck sucks poop bum butt butts breasts lust lusting snatch
    flange pawn pecker screwing dink dinks doggin dogging duche doosh pron spac teets teez nob muff cipa dirsa
    escort eunuch domination collared collaring fingering fingered fisted pegging rimming shrimping snowballing
    scissoring figging skeet scat spunk poof pansy sissy cissy cissie twinkie tushy playboy hardcore hard_core
    swinger lesbos cnut bareback bastinado strappado cornhole creampie cream-pie undressing fecal sadism sadist masochist bestial
    sexual sexually sexuality intercourse octopussy dipsea finocchio finochio finoccio nutten mong xx xxx
    cox cok kock kum wang willy willies fanny gaylord hoar hoare hoer hoes hore cumming cummings kumming kummer
    cummer lolita santorum shota guro haji hajji hadji hymie hermie leso bicon enby cishet gaysian transbian
    tgirl t-girl kraut krauts negro nawashi shibari pussi pusse fook fux jiz cyalis w00se
    big_black girl_on girl_on_top tied_up tight_white taste_my tongue_in_a huge_fat make_me_come how_to_kill
    strap_on strap-on jelly_donut mr_hands mrhands tainted_love hot_carl hot_richard boston_george
    golden_shower golden_showers yellow_shower yellow_showers brown_shower brown_showers violet_wand
    grey_queen gray_queen switch_hitter pony_boy pony-boy ponyboy pony_girl pony-girl ponygirl go-kun
    dvda birdlock ball_kicking ball-kicking s_hit f_u_c_k`),
};

/** Words too common to be half of a rude one that is typed with a space. */
export const EVERYDAY_WORDS: ReadonlySet<string> = new Set(
  words(`
    am an as at be by do go he hi if in is it me my no of oh ok on or so to up us we
    and are but can did for get got had has her him his its not one our out the too was who you`),
);
