#include "app/solver/stages/turns/label_proof.h"

#include "app/solver/stages/turns/label_meter.h"

namespace tspcp {
namespace {

constexpr double kWorkBeforeFirstSteering = 0.15;  // of the root's
constexpr double kGrowthBetweenSteerings = 2.5;
constexpr double kPilotLabels = 2;  // in all, as a multiple of the search's
constexpr double kNarrowestPilot = 300;
// A step costs about this share of the root's work, beside its pilot.
constexpr double kStepWork = 1.0 / 8;
constexpr double kFewestSteps = 6;
constexpr double kMostSteps = 20;

}  // namespace

// What is left would not pay for steering and starting afresh.
bool LabelProof::is_nearly_done() const {
  if (!search_ || search_->labels() == 0) return false;
  const Work done = search_->work();
  const double left = done * search_->labels_to_prove() / static_cast<double>(search_->labels());
  return left < 3 * done + root_.work() / 2;
}

void LabelProof::follow_completion() {
  const std::shared_ptr<const Completion> best =
      steered_ && !root_.ng_leads() ? steered_ : root_.completion();
  if (std::exchange(completion_, best) != best || !search_)
    search_.emplace(root_.model(), best, context_.settings().threads);
}

bool LabelProof::sweep(double most_bytes) {
  const LabelMeter meter(context_, *search_);
  const bool fits = search_->deepen(most_bytes);
  work_ += meter.work();
  bound_ = std::max(bound_, search_->bound());
  return fits;
}

bool LabelProof::should_steer() {
  if (!context_.uses(Technique::kSteering)) return false;
  if (root_.space().lp == nullptr || !root_.is_cut() || root_.ng_leads() || is_nearly_done()) return false;
  return search_->work() >
         std::max(kWorkBeforeFirstSteering * root_.work(), kGrowthBetweenSteerings * work_before_steering_);
}

void LabelProof::steer() {
  const Model& model = root_.model();
  if (!steering_)
    steering_.emplace(model, root_.space().lp->program(), context_.settings().seed,
                      context_.settings().threads);
  work_before_steering_ = search_->work();
  const double steps =
      std::clamp(work_before_steering_ / (kStepWork * root_.work()), kFewestSteps, kMostSteps);
  const double width = std::max(
      kNarrowestPilot, kPilotLabels * static_cast<double>(search_->labels()) / steps / model.nodes());
  const LabelMeter meter(context_, *steering_);
  if (steering_->steer(static_cast<int>(steps), static_cast<std::size_t>(width)))
    steered_ = std::make_shared<Completion>(steering_->completion());
  work_ += meter.work();
}

bool LabelProof::advance(double most_bytes) {
  follow_completion();
  const std::int64_t before = std::max(search_->labels(), std::exchange(dropped_labels_, 0));
  if (should_steer()) steer();
  follow_completion();
  bool fits = true;
  do {
    fits = sweep(most_bytes);
  } while (fits && search_->labels() < before && !context_.over());
  if (fits) return true;
  dropped_labels_ = search_->labels();
  search_.reset();
  return false;
}

}  // namespace tspcp
