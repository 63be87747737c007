<?xml version="1.0" encoding="utf-8"?>
<open-rechtspraak>
  <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:psi="http://psi.rechtspraak.nl/">
    <rdf:Description>
      <dcterms:identifier>ECLI:NL:RBAMS:2016:9999901</dcterms:identifier>
      <dcterms:accessRights>public</dcterms:accessRights>
      <dcterms:issued>2016-08-30</dcterms:issued>
      <dcterms:publisher>Verzonnen uitgever</dcterms:publisher>
      <dcterms:language>nl</dcterms:language>
      <dcterms:creator>Rechtbank Amsterdam</dcterms:creator>
      <dcterms:date>2016-08-19</dcterms:date>
      <psi:zaaknummer>99/99901</psi:zaaknummer>
      <dcterms:type>Uitspraak</dcterms:type>
      <dcterms:subject>Civiel recht</dcterms:subject>
      <dcterms:relation psi:aanleg="http://psi.rechtspraak.nl/latereAanleg" psi:resourceIdentifier="ECLI:NL:GHAMS:2017:9999902">Hoger beroep</dcterms:relation>
    </rdf:Description>
  </rdf:RDF>
  <inhoudsindicatie><para>Een verzonnen zaak over een luchtschip.</para></inhoudsindicatie>
  <uitspraak><para>Deze uitspraak is verzonnen. De huurder van het luchtschip hoeft niet te betalen.</para></uitspraak>
</open-rechtspraak>
