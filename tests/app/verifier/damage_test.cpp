// Texts that break the grammar, numbers that overflow, and the limit on memory.
#include "tests/app/verifier/made_up.h"

namespace tspcp::verifier {
namespace {

// The line that is damaged, or 0.
std::size_t damaged_line(const std::string& text) {
  try {
    verify(all_alike(4), text);
    return 0;
  } catch (const Damaged& damaged) {
    return damaged.line;
  }
}

std::string with_sixth_line(const std::string& line) {
  return certificate_of(all_alike(4), kOnArcs, 40, line + "\nclose");
}

TEST(VerifierDamage, EveryShorterTextIsDamaged) {
  const std::string text =
      with_sixth_line("split arc 1 2\nduals 0 1 0,0,0,0 . .\nclose\nduals 0 1 0,0,0,0 . .");
  ASSERT_TRUE(verify(all_alike(4), text).verified);
  for (std::size_t size = 0; size < text.size(); ++size)
    EXPECT_GT(damaged_line(text.substr(0, size)), 0) << size;
  for (const char* more : {"\n", "end\n", " "}) EXPECT_EQ(damaged_line(text + more), 11);
}

TEST(VerifierDamage, TheHeadHasItsVersionAndItsFourLines) {
  const auto changed = [](const std::string& from, const std::string& to) {
    std::string text = with_sixth_line("measure");
    return damaged_line(text.replace(text.find(from), from.size(), to));
  };
  EXPECT_EQ(changed("tspcp-certificate", "NAME:"), 1);
  EXPECT_EQ(changed("certificate 1", "certificate 2"), 1);
  EXPECT_EQ(changed("1\n", "1\r\n"), 1);
  EXPECT_EQ(changed("tour .\n", ""), 2);
  EXPECT_EQ(changed("bound 40", "bound 4.0"), 3);
  EXPECT_EQ(changed("upper-bound none", "upper-bound infinite"), 4);
  EXPECT_EQ(changed("directed", "mixed"), 5);
  EXPECT_EQ(changed("bound 40", "bound none"), 6);
  EXPECT_EQ(changed("measure", "close"), 7);
  EXPECT_EQ(changed("measure", "split arc 1 2"), 8);
}

TEST(VerifierDamage, EachFieldHasItsForm) {
  const std::string thirty(30, '9');
  for (const std::string& line : std::vector<std::string>{"",
                                                          " measure",
                                                          "measure ",
                                                          "measure 1",
                                                          "mesure",
                                                          "order",
                                                          "order  1",
                                                          "order 1,",
                                                          "order ,1",
                                                          "order 1,,2",
                                                          "order +1",
                                                          "order -",
                                                          "order 1e3",
                                                          "order ..",
                                                          "order 1" + thirty,
                                                          std::string("order 1\0", 8),
                                                          "subtour 1 1 1-2",
                                                          "subtour 0 1 2,1",
                                                          "subtour 0 1 1-3,3",
                                                          "subtour 0 1 3-1",
                                                          "subtour 0 1 -1",
                                                          "subtour 0 1 1-",
                                                          "subtour 0 1 1-2-3",
                                                          "parity 0 1",
                                                          "star 0 1 2 1-2",
                                                          "star 0 1 1 1-2 1",
                                                          "star 0 1 " + thirty + " 1",
                                                          "cycle 0 1 up 1,2",
                                                          "labels sideways 1 1 . . .",
                                                          "split",
                                                          "split edge 1 2"}) {
    EXPECT_EQ(damaged_line(with_sixth_line(line)), 6) << line;
  }
  for (const std::string& line :
       std::vector<std::string>{"order -" + thirty, "subtour 0 1 1,2-3,4", "subtour 0 1 ."}) {
    EXPECT_EQ(damaged_line(with_sixth_line(line)), 0) << line;
  }
}

TEST(VerifierDamage, IsFoundEvenAfterAFailedStepOrInAClosedCase) {
  EXPECT_EQ(damaged_line(with_sixth_line("subtour 0 -1 1-2\nnonsense")), 7);
  EXPECT_EQ(damaged_line(with_sixth_line("duals 0 1 0,0,0,0 . .\nnonsense")), 7);
  EXPECT_EQ(damaged_line(with_sixth_line("subtour 0 1 1-2\nsubtour 0 1 1-2")), 7);
}

TEST(VerifierDamage, ANumberOutOfRangeIsAFailedStep) {
  const std::string huge(30, '9');
  EXPECT_EQ(verdict_on(all_alike(4), kOnArcs, 40, "subtour 0 9 1-7\nclose"), "close");
  for (const std::string& line : std::vector<std::string>{
           "subtour 0 9 1-8", "subtour 0 9 1-" + huge, "cycle 0 1 in 1,4", "cycle 0 1 in 1,-1",
           "duals 1 1 0,0,0,0 . .", "duals 0 1 0,0,0 . .", "fan 0 0 1 " + huge}) {
    EXPECT_EQ(verdict_on(all_alike(4), kOnArcs, 40, line + "\nclose"), line.substr(0, line.find(' ')))
        << line;
  }
}

TEST(VerifierOverflow, FailsTheStep) {
  const std::string too_large = "a number is too large for the checker", huge(30, '9');
  const Instance dear = all_alike(4, 1'000'000'000);
  EXPECT_EQ(outcome_of(all_alike(4), "duals 0 " + huge + " 0,0,0,0 . .", 40), "closed");
  EXPECT_EQ(outcome_of(dear, "duals 0 " + huge + " 0,0,0,0 . ."), too_large);
  EXPECT_EQ(outcome_of(dear, "tree " + huge + " 0,0,0,0", kNoTour, kOnEdges), too_large);
  EXPECT_EQ(outcome_of(dear, "subtour 0 " + huge + " 1-2\nduals 0 1 0,0,0,0 0 " + huge), too_large);
  EXPECT_EQ(outcome_of(dear, "pieces 0,0,0,0 0,0,0," + huge), too_large);
  const std::string head = "tspcp-certificate 1\ntour .\nbound -" + huge + "\nupper-bound none\n";
  EXPECT_EQ(verify(dear, head + "graph directed 1,2,3\nclose\nend\n").failure, too_large);

  // The gap of these labels is their scale.
  Instance instance = all_alike(4);
  set_weights(instance.costs, 1, 2, 11);
  const auto labels = [](Cost scale) { return "labels forward 0 " + std::to_string(scale) + " 0,0,0,0 . ."; };
  EXPECT_EQ(outcome_of(instance, labels(kInfinity - 1)), "there is a tour within the cutoff");
  EXPECT_EQ(outcome_of(instance, labels(kInfinity)), too_large);
  EXPECT_EQ(outcome_of(timed_alike(4, 0, {{0, {kInfinity / 4, kInfinity}}})), too_large);
}

TEST(VerifierLimits, AStepThatNeedsMoreMemoryFails) {
  const Instance instance = all_alike(100);
  const auto finding = [&](const std::string& cases, double bytes) {
    return verify(instance, certificate_of(instance, kOnArcs, 1001, cases), {bytes});
  };
  const std::string no_memory = "the check needs more memory than its limit";
  EXPECT_EQ(finding("close", 1e6).failed_step, "close");
  EXPECT_EQ(finding("close", 1e5).failed_step, "graph");
  for (const double bytes : {1e5, 0.0, -1.0}) EXPECT_EQ(finding("close", bytes).failure, no_memory);
  EXPECT_EQ(finding("close", 1e300).failed_step, "close");

  std::string splits, closes = "close", parity = "parity 0 9999999 .";
  for (int count = 0; count < 100; ++count) splits += "split visit 0 1\n", closes += "\nclose";
  for (int count = 0; count < 20'000; ++count) parity += " 1-199";
  const std::string labels = "labels forward 1 1 " + with_commas(std::vector<int>(100)) + " . .";
  for (const std::string& cases : {splits + closes, parity + "\nclose", labels + "\nclose"}) {
    EXPECT_EQ(finding(cases, 3e6).failure, no_memory);
    EXPECT_EQ(finding(cases, 3e6).failed_step, cases.substr(0, cases.find(' ')));
  }
}

TEST(VerifierLimits, DeepSplitsNeedNoStack) {
  std::string splits, closes;
  for (int count = 0; count < 50'000; ++count) splits += "split arc 1 2\n", closes += "\nclose";
  EXPECT_EQ(verdict_on(all_alike(4), kOnArcs, 40,
                       "split arc 1 2\n" + splits + "duals 0 1 0,0,0,0 . .\nclose" + closes +
                           "\nduals 0 1 0,0,0,0 . .\nclose"),
            "verified");
}

TEST(VerifierLimits, ACaseGivesItsMemoryBack) {
  const Instance instance = all_alike(30);
  std::string cases;
  for (int count = 0; count < 500; ++count) cases += "split arc 1 1\nclose\n";
  cases += "duals 0 1 " + with_commas(std::vector<int>(30)) + " . .\nclose";
  EXPECT_TRUE(verify(instance, certificate_of(instance, kOnArcs, 300, cases), {1e5}).verified);
}

}  // namespace
}  // namespace tspcp::verifier
