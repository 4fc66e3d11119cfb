#include "gui/plan/route/walk.hpp"

#include "thermarover/planning_jobs/wayfinding.hpp"

namespace thermarover::gui {
namespace {

/// Pixels a metre.
constexpr double cruisingScale = 24;
constexpr double turningScale = 40;
/// Pixels by which the middle of the view lies ahead of the traveller, so that it shows more ahead than behind.
constexpr double lookAhead = 60;

constexpr std::chrono::milliseconds timeBetweenMarkers{2200};
constexpr int glideMilliseconds = 700;

bool nearsTurn(const Guidance& guidance) {
    const auto turns = [](const Instruction& step) {
        return step.manoeuvre == Manoeuvre::Turn || step.manoeuvre == Manoeuvre::Keep;
    };
    return (guidance.caution && turns(*guidance.next)) || std::any_of(guidance.now.begin(), guidance.now.end(), turns);
}

} // namespace

Walk::Walk(Session& session, RoutePlanner& planner, QObject* parent)
    : QObject(parent), session_(session), planner_(planner), glide_(this) {
    glide_.setObjectName("Glide");
    player_.setInterval(timeBetweenMarkers);
    glide_.setDuration(glideMilliseconds);
    glide_.setStartValue(0.0);
    glide_.setEndValue(1.0);
    glide_.setEasingCurve(QEasingCurve::InOutQuad);
    connect(&player_, &QTimer::timeout, this, [this] { advance(); });
    connect(&glide_, &QVariantAnimation::valueChanged, this,
            [this](const QVariant& done) { showGlide(done.toDouble()); });
    connect(&planner, &RoutePlanner::tripChanged, this, &Walk::end);
    connect(&planner, &RoutePlanner::choiceChanged, this, &Walk::end);
    connect(&session.document(), &Document::changed, this, &Walk::followProject);
}

const Guide* Walk::guide() const {
    if (!walk_) {
        return nullptr;
    }
    return &walk_->guide();
}

void Walk::begin() {
    walk_.reset();
    plan_ = planner_.plan();
    try {
        walk_.emplace(
            Guide(*plan_->router, *plan_->narrator, guidingMarkers(plan_->project), plan_->request, *planner_.route()));
    } catch (const InputError&) {
        session_.report(std::current_exception());
        return;
    }
    shown_ = {walk_->guide().guidance().pose, 0, cruisingScale};
    glide();
}

void Walk::end() {
    if (walk_) {
        walk_.reset();
        player_.stop();
        glide_.stop();
        Q_EMIT changed();
        Q_EMIT ended();
    }
}

void Walk::advance(int unseen) {
    walk_->advance(unseen);
    glide();
}

void Walk::takeWrongTurn() {
    if (walk_->takeWrongTurn()) {
        glide();
    } else {
        Q_EMIT session_.status(tr("There is no junction left at which to go wrong."));
    }
}

void Walk::setPlaying(bool playing) {
    if (playing) {
        player_.start();
        advance();
    } else {
        player_.stop();
        Q_EMIT changed();
    }
}

/// A lane that is blocked or opened is news for the traveller. After any other change the route itself is out of date.
void Walk::followProject(Document::Changes changes) {
    const Project& project = session_.project();
    if (!walk_) {
        return;
    }
    if (changes.testFlag(Document::Network) || project.profile != plan_->project.profile ||
        project.profiles != plan_->project.profiles || project.units != plan_->project.units) {
        end();
    } else {
        walk_->setBlocked(project.round.blocked);
        glide();
    }
}

void Walk::glide() {
    const Guidance& guidance = walk_->guide().guidance();
    from_ = shown_;
    to_ = {guidance.pose, guidance.along, nearsTurn(guidance) ? turningScale : cruisingScale};
    from_.along = std::min(from_.along, to_.along);
    if (!goesOn()) {
        player_.stop();
    }
    session_.document().showFloor(guidance.pose.floor);
    glide_.stop();
    glide_.start();
    showGlide(0);
    Q_EMIT changed();
}

void Walk::showGlide(double done) {
    const double before = from_.pose.heading.value_or(radians(90));
    const double heading = before + done * std::remainder(to_.pose.heading.value_or(before) - before, radians(360));
    shown_ = {{to_.pose.floor, from_.pose.position + (to_.pose.position - from_.pose.position) * done, heading},
              std::lerp(from_.along, to_.along, done),
              std::lerp(from_.scale, to_.scale, done)};
    Q_EMIT viewChanged(shown_.pose.position + directionAt(heading) * (lookAhead / shown_.scale), shown_.scale,
                       radians(90) - heading);
}

} // namespace thermarover::gui
