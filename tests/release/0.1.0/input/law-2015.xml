<?xml version="1.0" encoding="UTF-8"?>
<akomaNtoso xmlns="http://docs.oasis-open.org/legaldocml/ns/akn/3.0"><act>
  <meta>
    <identification>
      <FRBRWork><FRBRuri value="/akn/bg/act/2010/zli"/></FRBRWork>
      <FRBRExpression><FRBRdate date="2015-06-01"/><FRBRlanguage language="bul"/></FRBRExpression>
    </identification>
    <publication date="2015-06-01" number="4" showAs="ДВ"/>
  </meta>
  <preface><p><docTitle>Закон за лунните имоти</docTitle></p></preface>
  <body>
    <article><num>Чл. 1.</num><content><p>Този измислен закон урежда имотите на Луната.</p></content></article>
    <article><num>Чл. 2.</num><heading>Кратери</heading>
      <paragraph><num>(1)</num><intro><p>Собственикът на кратер има право на:</p></intro>
        <point><num>1.</num><content><p>забрана за кацане.</p></content></point>
      </paragraph>
    </article>
    <article><num>Чл. 2а.</num><content><p>Лунните морета са общи.</p></content></article>
    <hcontainer><num>§ 1.</num><content><p>Законът влиза в сила при пълнолуние.</p></content></hcontainer>
  </body>
</act></akomaNtoso>
