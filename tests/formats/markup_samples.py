"""A small model-labelled bank in each nested format. Every one has three sentences."""

PROLOG = """\
:- encoding(utf8).
% A made-up bank.
sentence(7,'demo #7',[0,1,2,3,4],[]).
word(7,0,'Åsa',noun,[type-proper]).
word(7,1,tries,verb,[baseform-try,
                     pers-'3']).
word(7,2,to,part,[]).
word(7,3,sleep,verb,[]).
word(7,4,'.',punc,[]).
dependency(7,w(0),subj,w(3)).
dependency(7,w(0),subj,w(1)).
dependency(7,w(2),mark,w(3)).
dependency(7,w(3),xcomp,w(1)).
sentence(8,'demo #8',[1,0],[0]).
word(8,0,home,[]). /* two on a line */ word(8,1,go,[passive-'-']).
node(8,0,pro,[index-'2']).
dependency(8,n(0),[subj],w(1)).
dependency(8,w(0),[obl],w(1)).
sentence(9,'demo #9',[0,1],[]).
word(9,0,owls,[]).
word(9,1,hoot,[]).
dependency(9,w(0),subj,w(1)).
"""

MALT_XML = """\
<?xml version="1.0" encoding="UTF-8"?>
<treebank id="demo" xmlns:my="urn:mine">
  <body>
    <sentence id="1" user="malt" date="">
      <word id="1" form="Ugglor" lemma="uggla" postag="nn" head="2" deprel="SUB" chunk="NPB"/>
      <word id="2" form="hoar" postag="vb" head="0" deprel="ROOT" my:gloss="hoot"/>
    </sentence>
    <sentence id="2">
      <word id="1" form="Åsa" postag="pm" head="2" deprel="SUB"/>
      <word id="2" form="ler" postag="vb" head="0" deprel="ROOT"/>
    </sentence>
    <sentence id="3">
      <word id="1" form="&amp;"/>
    </sentence>
  </body>
</treebank>
"""

TIGER_XML = """\
<?xml version="1.0" encoding="UTF-8"?>
<corpus id="demo">
<body>
<s id="s1" text="Darüber, ja, reden wir" source="demo">
<graph root="s1_VROOT">
<terminals>
<t id="s1_1" word="Darüber" lemma="--" pos="PROAV" morph="--"/>
<t id="s1_2" word="," pos="$,"/>
<t id="s1_3" word="will" lemma="wollen" pos="VMFIN" morph="3.Sg" tense="Pres"/>
<t id="s1_4" word="sie" pos="PPER"><secedge label="SB" idref="s1_500"/></t>
<t id="s1_5" word="reden" pos="VVINF"/>
</terminals>
<nonterminals>
<nt id="s1_500" cat="VP"><edge label="MO" idref="s1_1"/><edge label="HD" idref="s1_5"/></nt>
<nt id="s1_501" cat="S">
<edge label="OC" idref="s1_500"/><edge label="HD" idref="s1_3"/><edge label="SB" idref="s1_4"/>
</nt>
<nt id="s1_VROOT" cat="VROOT"><edge label="--" idref="s1_501"/><edge label="--" idref="s1_2"/></nt>
</nonterminals>
</graph>
</s>
<s id="s2">
<graph root="s2_500">
<terminals><t id="s2_1" word="Eulen" pos="NN"/><t id="s2_2" word="rufen" pos="VVFIN"/></terminals>
<nonterminals>
<nt id="s2_500" cat="S"><edge label="SB" idref="s2_1"/><edge label="HD" idref="s2_2"/></nt>
</nonterminals>
</graph>
</s>
<s id="s3"><graph root="s3_1"><terminals><t id="s3_1" word="Ja" pos="ITJ"/></terminals></graph></s>
</body>
</corpus>
"""

NEGRA = """\
%% A made-up bank.
#FORMAT 4
#BOT ORIGIN
0\tdemo
#EOT ORIGIN
#BOS 1 0 0 0 %% checked
Darüber\t\tdarüber\tPROAV\t--\tMO\t500
,\t--\t$,\t--\t--\t0
will\twollen\tVMFIN\t3.Sg\tHD\t501
sie\tsie\tPPER\t--\tSB\t501\tSB\t500\t%% shared
reden\treden\tVVINF\t--\tHD\t500
#500\t--\tVP\t--\tOC\t501
#501\t--\tS\t--\t--\t0
#EOS 1
#BOS 2
Eulen\tEule\tNN\t--\tSB\t500
rufen\trufen\tVVFIN\t--\tHD\t500
#500\t--\tS\t--\t--\t0
#EOS 2
#BOS 3
Ja\tja\tITJ\t--\t--\t0
#EOS 3
"""

PENN = """\
( (S
    (NP-SBJ-1 (NNP Åsa) )
    (VP (VBD tried)
      (S (NP-SBJ (-NONE- *-1) )
        (VP (TO to) (VP (VB sleep) ))))
    (. .) ))
( (S
    (NP-SBJ (NNS Owls) )
    (VP (VBP hoot) )))
( (NP (-LRB- -LRB-) (CD 1\\/2) (-RRB- -RRB-) ))
"""

SAMPLES = {"prolog": PROLOG, "malt-xml": MALT_XML, "tiger-xml": TIGER_XML, "negra": NEGRA, "penn": PENN}
