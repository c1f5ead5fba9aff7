/** A distance geometry solver, and Ipopt for Java. */
@SuppressWarnings("requires-automatic")
module org.cycledg {
  requires java.management;
  requires GeographicLib.Java;
  requires org.apache.commons.numbers.gamma;
  requires org.bytedeco.javacpp;
  requires org.jgrapht.core;
  requires transitive org.jspecify;
  requires static java.xml;
  requires static com.fasterxml.jackson.core;
  requires static org.apache.commons.cli;
  requires static org.apache.commons.compress;

  exports org.cycledg.assess;
  exports org.cycledg.compare;
  exports org.cycledg.io;
  exports org.cycledg.ipopt;
  exports org.cycledg.ipopt.compat;
  exports org.cycledg.model;
  exports org.cycledg.molecule;
  exports org.cycledg.nlp;
  exports org.cycledg.nlp.ampl;
  exports org.cycledg.solve;
}
