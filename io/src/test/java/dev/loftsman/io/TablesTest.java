package dev.loftsman.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.loftsman.geometry.Shape;
import dev.loftsman.geometry.Surface;
import dev.loftsman.io.internal.table.PointTable;
import dev.loftsman.io.table.Table;
import dev.loftsman.math.Interval;
import dev.loftsman.math.Vec3;
import dev.loftsman.query.Closest;
import dev.loftsman.topology.Shell;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TablesTest {
  private static final String HEIGHTS = ",0,1.5,3\n10,1.25,2,-3\n20,4,1200.5,6\n40,7,8,9\n";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("table"), text);
  }

  private Contents read(String text) throws IOException {
    return Table.read(file(text));
  }

  private Shape shape(String text) throws IOException {
    return read(text).parts().get(0).shape();
  }

  private static void assertThrough(Shape shape, List<Vec3> points, double tolerance) {
    assertThat(Closest.of(shape).to(points))
        .allSatisfy(foot -> assertThat(foot.distance()).isLessThan(tolerance));
  }

  @Test
  void labelledHeightsAreTheSameHoweverTheyAreSaved() throws IOException {
    Shape clean = shape(HEIGHTS);
    assertThrough(
        clean, List.of(Vec3.of(10, 3, -3), Vec3.of(20, 1.5, 1200.5), Vec3.of(40, 0, 7)), 1e-9);
    String german = HEIGHTS.replace(',', ';').replace('.', ',');
    for (String text :
        List.of(
            german,
            "sep=;\n" + german.replace("1200", "1.200"),
            german.replace("1200", "1\u202F200").replace('-', '−'),
            HEIGHTS.replace("1200.5", "\"1,200.5\""),
            "Survey 12 of 2020\n\n" + HEIGHTS.replace(',', '\t') + "\nSource: level 3\n",
            HEIGHTS.replace(",", "   "),
            HEIGHTS.replace(",", " | "),
            "x\\y" + HEIGHTS.replace("\n", ",,\n\n"),
            HEIGHTS.replaceAll("(?m)^(?=.)", ",,"),
            HEIGHTS.replaceFirst("\n", ",Remarks\n-,-,-,-\n").replace(",6\n", ",6,checked\n"),
            HEIGHTS.replace(",8,", ",８,"),
            "y\\x,10,20,40\n0,1.25,4,7\n1.5,2,1200.5,8\n3,-3,6,9",
            "z,y,x\n"
                + "9,3.0000000000000004,40\n"
                + "8,1.5,40\n"
                + "1.25,0,10\n"
                + "4,0,20\n"
                + "6,3,20\n"
                + "2,1.5,10\n"
                + "1200.5,1.5,20\n"
                + "-3,3,10\n"
                + "7,0,40\n"
                + "7,0,40\n")) {
      assertThat(shape(text)).as(text).isEqualTo(clean);
    }
    for (String charset :
        List.of("UTF-16", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM", "Shift_JIS", "windows-1251")) {
      Path file =
          Files.write(
              folder.resolve("TABLE.CSV"),
              ("Высота\r" + HEIGHTS.replace('\n', '\r')).getBytes(Charset.forName(charset)));
      assertThat(Table.read(file).parts().get(0).shape()).as(charset).isEqualTo(clean);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x (m),y (m),z (m)/1,2,3|M|1000|3000",
        "x,y,z/in,in,in/1,2,3|IN|25.4|76.2",
        "x [m] y [m] z [mm]/1 2 3|M|1000|3",
        "Probe points in centimetres/1;2;3|CM|10|30",
        "x_ft,y_ft,z_ft/1,2,3|FT|304.8|914.4"
      })
  void unitsAreTakenFromTheHead(String text, Units units, double x, double z) throws IOException {
    PointTable table = PointTable.read(file(text.replace('/', '\n')));
    assertThat(table.units()).contains(units);
    assertThat(table.in(Units.MM).points().get(0).distanceTo(Vec3.of(x, 2 * x, z)))
        .isLessThan(1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ",0,1,2/0,1,2,3/1,4,,6/2,7,8,9|:3: cell 3 is empty",
        ",0,1,2/0,1,2,/1,4,5,/2,7,8,/|:2: cell 4 is empty",
        ",0,1,2/0,1,2,3/1,4,5,6/2,7|:4: the file stops",
        "x\\y,0,1,2/0,1,2,3/1,4,5,6/1,7,8,9|:4: this row's label",
        "V1,V2,V3/n.a.,2,3/4,5,6/7,8,9|:2: cell 1 holds",
        "a,b,c,d/1,2,3,/4,5,6,/7,8,8,|:2: this row has 3 cells",
        "1,250\t2\t3\t4/5\t6\t7\t8|'1,250' is ambiguous",
        "x,y,z/0,0,1/0,1,2/0,2,1/1,0,3/1,2,2/2,0,1/2,1,5/2,2,0|none at x = 1, y = 1",
        "Station,0,1,2/AP,0,1,2/5,1,2,3/9,0,1,1/FP,0,1,1|:5: cell 1 holds 'FP'",
        "x (m),y (mm),z/0,0,1/1,1,2|both m and mm",
        "station,0,1/0,1,2/5,-1,2|station 5 and waterline 0 is negative",
        "RepRapFirmware height map file v3/a/1/2|version 3",
        "RepRapFirmware height map file v2/xmin,ymin,spacing,xnum,ynum/0,0,1,2,2e9/1,2/3,4|cut off"
      })
  void whatIsInDoubtIsRefusedWithItsCause(String text, String cause) {
    assertThatThrownBy(() -> read(text.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void cloudsTakeTheFirstThreeColumns() throws IOException {
    for (String text :
        List.of(
            "2\n1 2 3 255 0 0\n4 5 6 0 0 9\n",
            "//X,Y,Z,R\n1,2,3,9\n4,5,6,9\n",
            "P1;1;2;3\nP2;4;5;6\n")) {
      assertThat(PointTable.read(file(text)).coordinates())
          .as(text)
          .containsExactly(1, 2, 3, 4, 5, 6);
    }
  }

  private static double wigley(double x, double z) {
    return 5 * (1 - x * x / 2500) * (1 - (6 - z) * (6 - z) / 36);
  }

  @Test
  void offsetsAtUnequalStationsGiveWigleysHull() throws IOException {
    double[] xs = {-50, -45, -35, -20, 0, 20, 35, 45, 50};
    double[] zs = {0, 0.5, 1.5, 3, 4.5, 6};
    String byStation = "Station";
    String byWaterline = "Table of offsets\n";
    String byPoint = "station,waterline,half-breadth\n";
    for (double z : zs) {
      byStation += ",WL " + z;
    }
    for (double x : xs) {
      byWaterline += "\t" + x;
      byStation += "\n" + x;
      for (double z : zs) {
        byStation += "," + wigley(x, z);
        byPoint += x + "," + z + "," + wigley(x, z) + "\n";
      }
    }
    for (int j = zs.length - 1; j >= 0; j--) {
      byWaterline += "\n" + zs[j];
      for (double x : xs) {
        byWaterline += "\t" + wigley(x, zs[j]);
      }
    }
    Surface hull = (Surface) shape(byStation);
    assertThat(List.of(shape(byWaterline), shape(byPoint))).containsOnly(hull);
    Random random = new Random(1);
    for (int k = 0; k < 200; k++) {
      Vec3 point = hull.point(random.nextDouble(), random.nextDouble());
      assertThat(point.y()).isCloseTo(wigley(point.x(), point.z()), within(1e-9));
    }
    assertThat(hull.normal(0.5, 0.9).y()).isGreaterThan(0.9);
  }

  @Test
  void aHullEndsWithItsOffsetsAndNeverOvershoots() throws IOException {
    Shell hull =
        (Shell) shape(",0,1,2,3\n0,,,0,3\n10,0,3,3,3\n20,0,3,3,3\n30,0,0,0.1,3\n40,-,-,-,0\n");
    assertThrough(
        hull,
        List.of(
            Vec3.of(0, 0, 2),
            Vec3.of(10, 3, 1),
            Vec3.of(30, 0.1, 2),
            Vec3.of(40, 0, 3),
            Vec3.of(15, 3, 2.5)),
        1e-6);
    assertThat(Closest.of(hull).to(Vec3.ZERO).distance()).isGreaterThan(1.9);
    assertThat(hull.faces().get(0).surface().controlBounds().min().y()).isZero();
    assertThat(hull.bounds().max().y()).isLessThan(3.01);
    Contents bulb = read("WL 0 to 3\nx\\z,0,1,2,3\n0,1,,2,2\n5,1,2,2,2\n9,1,2,,2\n12,1,1,,1\n");
    assertThat(bulb.notes()).anyMatch(note -> note.contains("notch") && note.endsWith("3"));
    assertThrough(bulb.parts().get(0).shape(), List.of(Vec3.of(9, 0, 2)), 1e-9);
  }

  @Test
  void numberedStationsTakeASpacing() throws IOException {
    Path file = file("Station,0,500,1000\n0,0,1,2\n1,1,2,3\n2,0,1,1\n");
    assertThat(
            Table.read(file, 2000, 1, ReadLimits.standard())
                .parts()
                .get(0)
                .shape()
                .bounds()
                .size()
                .distanceTo(Vec3.of(4000, 3, 1000)))
        .isLessThan(0.1);
  }

  @Test
  void sectionsOfUnequalSizesAreLofted() throws IOException {
    StringBuilder text = new StringBuilder("station,y,z\n");
    for (int station = 0; station < 5; station++) {
      for (double angle : new Interval(0, Math.PI / 2).samples(9 + 2 * station)) {
        text.append(
            station * station + "," + 2 * Math.sin(angle) + "," + -2 * Math.cos(angle) + "\n");
      }
    }
    assertThat(((Surface) shape(text.toString())).area()).isCloseTo(16 * Math.PI, within(1e-2));
  }

  @Test
  void printersRowsRunAlongX() throws IOException {
    String rows = "0.100, 0.200, 0.300\n0.000, 0.500, -0.100\n";
    Shape bed =
        shape(
            "RepRapFirmware height map file v2\n"
                + "xmin,xmax,ymin,ymax,radius,xspacing,yspacing,xnum,ynum\n"
                + "0,20,0,5,-1,10,5,3,2\n"
                + rows);
    assertThrough(bed, List.of(Vec3.of(20, 0, 0.3), Vec3.of(10, 5, 0.5)), 1e-12);
    assertThat(
            shape(
                "RepRapFirmware height map file v2 generated\n"
                    + "axis0,axis1,min0,max0,min1,max1,radius,spacing0,spacing1,num0,num1\n"
                    + "X,Y,0,20,0,5,-1,10,5,3,2\n"
                    + rows))
        .isEqualTo(bed);
    String saved =
        "[bed_mesh default]\nversion = 1\npoints =\n"
            + rows
            + "x_count = 3\n"
            + "y_count = 2\n"
            + "min_x = 0\n"
            + "max_x = 20\n"
            + "min_y = 0\n"
            + "max_y = 5\n\n"
            + "[probe]\n"
            + "min_x = 7\n";
    assertThat(shape("[bed_mesh]\nspeed: 120\n" + saved.replaceAll("(?m)^", "#*# ")))
        .isEqualTo(bed);
    Path marlin =
        file(
            "Recv: Bilinear Leveling Grid:\n"
                + "Recv:   0  1  2\n"
                + "Recv: 0 +0.1 +0.2 +0.3\n"
                + "Recv: 1 +0.0 +0.5 -0.1\n"
                + "Recv: ok\n");
    assertThat(Table.read(marlin, 10, 5, ReadLimits.standard()).parts().get(0).shape())
        .isEqualTo(bed);
  }

  @Test
  void aRoundBedEndsAtItsProbedPoints() throws IOException {
    Shell bed =
        (Shell)
            shape(
                "RepRapFirmware height map file v1\n"
                    + "xmin,xmax,ymin,ymax,radius,spacing,xnum,ynum\n"
                    + "-1,1,-1,1,1,1,3,3\n"
                    + "0, 0.200, 0\n"
                    + "0.200, 0.200, 0.200\n"
                    + "0, 0.200, 0\n");
    assertThat(bed.area()).isCloseTo(2, within(1e-9));
  }

  @Test
  void anEsriGridStartsInTheNorthAndEndsAtItsData() throws IOException {
    Shape land =
        shape(
            "ncols 3\n"
                + "nrows 2\n"
                + "xllcorner 10\n"
                + "yllcorner 20\n"
                + "cellsize 4\n"
                + "NODATA_value -1\n"
                + "1 2 3\n"
                + "5 6 -1\n");
    assertThrough(land, List.of(Vec3.of(12, 26, 1), Vec3.of(20, 26, 3), Vec3.of(16, 22, 6)), 1e-6);
    assertThat(land.bounds().min().z()).isCloseTo(1, within(1e-6));
  }

  @Test
  void offsetsAreTheSameHoweverTheyAreLabelled() throws IOException {
    String rows = "0,,1,2\n0.5,0,2,3\n1,1,2,3\n1.5,0,2,3\n2,,1,2\n";
    String head = "Station,WL 0,WL 1,WL 2\n";
    Shell clean = (Shell) shape(head + rows);
    for (String text :
        List.of(
            head + "AP,,1,2\n1/2,0,2,3\n1,1,2,3\n1½,0,2,3\nF.P.,,1,2\n",
            "Station,BL,1 WL,2 WL\n" + rows,
            "station,z_0,z_1,z_2\n" + rows,
            (head + rows).replace(",,", ",-,").replace(",", "  "),
            "Station,WL 1,WL 2,WL 0\n0,1,2,\n0.5,2,3,0\n1,2,3,1\n1.5,2,3,0\n2,1,2,\n",
            "Station,Keel,WL 0,WL 1,WL 2\n"
                + "0,5,,1,2\n"
                + "0.5,4,0,2,3\n"
                + "1,3,1,2,3\n"
                + "1.5,2,0,2,3\n"
                + "2,1,,1,2\n",
            "Station,x,WL 0,WL 1,WL 2\nAP,0,,1,2\n1,0.5,0,2,3\n2,1,1,2,3\n3,1.5,0,2,3\nFP,2,,1,2\n",
            "WL,AP,0.5,1,1 1/2,FP\n0,,0,1,0,\n1,1,2,2,2,1\n2,2,3,3,3,2\n",
            "z\\x,0,0.5,1,1.5,2\n-1,,,,,\n0,,0,1,0,\n1,1,2,2,2,1\n2,2,3,3,3,2\n",
            "station,waterline,half-breadth\n"
                + "0,1,1\n"
                + ",2,2\n"
                + "0.5,0,0\n"
                + ",1,2\n"
                + ",2,3\n"
                + "1,0,1\n"
                + ",1,2\n"
                + ",2,3\n"
                + "1.5,0,0\n"
                + ",1,2\n"
                + ",2,3\n"
                + "2,1,1\n"
                + ",2,2\n")) {
      assertThat(((Shell) shape(text)).faces().get(0).surface())
          .as(text)
          .isEqualTo(clean.faces().get(0).surface());
    }
    assertThat(read(head + rows).notes()).anyMatch(note -> note.contains("bottom is open"));
  }

  @Test
  void aPlaceWithTwoHeightsIsNamed() {
    assertThatThrownBy(
            () ->
                read(
                    "x,y,z\n" + "0,0,1\n" + "0,1,2\n" + "0,2,1\n" + "1,0,3\n" + "1,1,4\n"
                        + "1,1,5\n" + "1,2,2\n" + "2,0,1\n" + "2,1,0\n" + "2,2,1\n"))
        .hasMessageContaining("two at x = 1, y = 1");
  }
}
