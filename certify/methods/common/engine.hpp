#pragma once

#include "certify/methods/common/component_run.hpp"

namespace clustercert {

/// What a next turn is expected to give, and to take. No bid reads a clock.
struct Bid {
  /// The share of the gap that it closes. 0 if no turn can help.
  double promise = 0;
  /// In arcs of a search, or what takes as long: about 10 ns each.
  double work = 1;

  double rate() const { return promise / work; }
  explicit operator bool() const { return promise > 0; }
};

/// A way to improve a component's incumbent, in turns. Its turns grow longer, so one that does not
/// pay gets them ever more seldom, and none is shut out for good.
class Engine {
 public:
  explicit Engine(ComponentRun& run) : run_(run), best_(run.best), goal_(run.goal) {}
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  virtual Bid bid() const = 0;
  /// Does about the work of its bid, and offers what it finds, also if the deadline cuts it short.
  virtual void take_turn(const Deadline& deadline) = 0;
  /// Offers what it has held back. No turn follows.
  virtual void wind_up() {}
  /// What a later run could go on from, beyond the incumbent.
  virtual void add_to(Leads& /*leads*/) const {}

 protected:
  double vertices() const { return best_.instance().vertex_count(); }
  double pairs() const { return static_cast<double>(best_.instance().listed_pair_count()); }
  /// From 0 to 1: how well the pairs that have a weight keep clusters small.
  double density() const;
  /// The share of its promise that an engine keeps, if its own bound is this far under the cost.
  double lead_with(double own_gap) const;

  ComponentRun& run_;
  Incumbent& best_;
  Goal& goal_;
  Random& random_ = run_.random();
};

/// How fast an engine's own gap has been shrinking.
class Trend {
 public:
  /// The gaps before and after a turn. Returns the share that it has closed.
  double note(double before, double after);
  /// The share of it that the next turn is likely to close.
  double pace() const { return pace_; }

 private:
  double pace_ = 1;
};

}  // namespace clustercert
