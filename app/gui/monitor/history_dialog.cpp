#include "gui/monitor/history_dialog.hpp"

#include "gui/session/file_dialogs.hpp"
#include "gui/widgets/common/buttoned_table.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/history/learning.hpp"
#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/report/round_summary.hpp"

#include <QCoreApplication>
#include <QDialog>
#include <QLabel>
#include <QListWidget>
#include <QPointer>
#include <QPushButton>
#include <QSplitter>
#include <QTimer>
#include <QVBoxLayout>

namespace thermarover::gui {
namespace {

constexpr QSize taskPictureSize{128, 96};

class HistoryView : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(HistoryView)

public:
    HistoryView(Session& session, std::vector<PastRound> rounds, ReplayStarter replay)
        : session_(session),
          zone_(session.project().timetable.zone()),
          rounds_(std::move(rounds)),
          replay_(std::move(replay)),
          list_(new ButtonedTable(new Table(
              tr("Past rounds"), {tr("Began"), tr("Round"), tr("Took"), tr("Alerts"), tr("Outcome")}, {2, 3}))),
          tasks_(new QListWidget),
          events_(new Table(tr("What to know of the round"), {tr("Findings, missed tasks and alerts")})),
          note_(makeNote()) {
        tasks_->setAccessibleName(tr("Tasks of the round"));
        tasks_->setViewMode(QListView::IconMode);
        tasks_->setResizeMode(QListView::Adjust);
        tasks_->setMovement(QListView::Static);
        tasks_->setIconSize(taskPictureSize);
        tasks_->setGridSize(taskPictureSize + QSize(14, 46));
        events_->wrapRows();
        note_->setAccessibleName(tr("Result"));
        auto* details = new QSplitter;
        details->addWidget(tasks_);
        details->addWidget(events_);
        details->setSizes({610, 350});
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins({});
        column->addWidget(list_, 2);
        column->addWidget(note_);
        column->addWidget(details, 3);
        addButtons();
        // One at a time, so that the window stays alive while a long round's captures are read.
        connect(&pictures_, &QTimer::timeout, this, [this] { showNextPicture(); });
        connect(&list_->table(), &Table::itemSelectionChanged, this, [this] { showRound(); });
        listRounds();
    }

private:
    void addButtons() {
        replayButton_ = list_->addRowButton(tr("Replay"),
                                            tr("Show the round on the plan, from its start or from the selected task"),
                                            [this](int row) { replayRound(rounds_[row]); });
        list_->addRowButton(tr("Save summary…"), tr("Save one page on the round as PDF"), [this](int row) {
            const QString file =
                askWhereToSave(this, tr("Save summary"), tr("Summary.pdf"), fileFilter(tr("PDF"), {"*.pdf"}));
            session_.saveInBackground(file,
                                      [round = rounds_[row]](const Project& project, const std::filesystem::path& path,
                                                             const Progress& progress) {
                                          writeRoundSummary(project, round, path, progress);
                                      });
        });
        list_
            ->addButton(
                tr("Learn their times"), tr("Have plans count on the speeds and capture times of the last ten rounds"),
                [this] {
                    const auto learned = std::make_shared<std::vector<std::string>>();
                    const auto learn = [learned, rounds = rounds_](Project& project, const Progress& progress) {
                        *learned = learnFromRounds(project, rounds, progress);
                        return Warnings();
                    };
                    session_.editInBackground(tr("Learn from past rounds"), learn, [learned, note = QPointer(note_)] {
                        if (note) {
                            note->setText(joined(*learned, " ") + tr(" Allocate the tours again to plan with this."));
                        }
                    });
                })
            ->setEnabled(!rounds_.empty());
    }

    void listRounds() {
        for (const PastRound& round : rounds_) {
            const bool isFine = round.outcome == RoundOutcome::Complete || round.outcome == RoundOutcome::UnderWay ||
                                round.outcome == RoundOutcome::Waiting;
            const QString name = round.simulated ? tr("%1 (simulated)").arg(toQt(round.name)) : toQt(round.name);
            const QString took = round.tasks.empty() ? QString() : formatTime(std::round(round.ended - round.began));
            list_->table().addRow({toQt(dateAndClockText(round.began, zone_)), name, took,
                                   formatCount(round.alerts.size()), toQt(round.describe())},
                                  icon(isFine ? "tour" : "warning"));
        }
        list_->table().fitColumns();
        if (rounds_.empty()) {
            note_->setText(tr("No round has been run yet."));
        } else {
            list_->table().setCurrentItem(list_->table().topLevelItem(0));
        }
    }

    const PastRound* shown() const {
        const int row = list_->table().selectedRow();
        return row >= 0 ? &rounds_[row] : nullptr;
    }

    void showRound() {
        tasks_->clear();
        events_->clear();
        nextPicture_ = 0;
        const PastRound* round = shown();
        if (round == nullptr) {
            return;
        }
        replayButton_->setEnabled(!round->records.empty());
        for (const std::string& line : newsOfRound(session_.project(), *round)) {
            events_->addRow({toQt(line)}, icon("register"));
        }
        for (const std::string& line : unmeasuredEquipmentOf(session_.project(), *round)) {
            events_->addRow({toQt(line)}, icon("warning"));
        }
        QPixmap blank(taskPictureSize);
        blank.fill(palette().color(QPalette::AlternateBase));
        for (const PastTask& task : round->tasks) {
            const bool isDone = task.state == TaskState::Done;
            const QString state = isDone ? toQt(clockText(task.time, zone_) + ", " + task.robot) : tr("Not done");
            auto* item = new QListWidgetItem(blank, toQt(task.name).simplified() + "\n" + state, tasks_);
            item->setToolTip(plainToolTip(toQt(task.name)));
            if (!isDone) {
                events_->addRow({task.reason.empty() ? tr("%1 was not done").arg(toQt(task.name))
                                                     : toQt(task.name + ": " + task.reason)},
                                icon("block"));
            }
        }
        for (const Message& each : round->alerts) {
            if (const auto* alert = each.as<message::Alert>(); alert->kind != AlertKind::Finding) {
                events_->addRow({toQt(clockText(each.time, zone_) + " " + alert->text)}, icon("warning"));
            }
        }
        pictures_.start();
    }

    void showNextPicture() {
        if (shown() == nullptr || nextPicture_ >= tasks_->count()) {
            pictures_.stop();
            return;
        }
        QListWidgetItem* item = tasks_->item(nextPicture_);
        try {
            const auto capture = captureOf(shown()->tasks[nextPicture_++]);
            if (const Grid<float>* celsius = capture ? tellingThermogramOf(*capture) : nullptr) {
                const ThermalDisplay& display = session_.project().thermalDisplay;
                const ValueRange range = shownRangeOf(*celsius);
                const QPixmap picture =
                    QPixmap::fromImage(pictureOf(*celsius, {range.low, range.high, display.palette})
                                           .scaled(taskPictureSize, Qt::KeepAspectRatio, Qt::SmoothTransformation));
                QIcon untinted(picture);
                untinted.addPixmap(picture, QIcon::Selected);
                item->setIcon(untinted);
                item->setToolTip(plainToolTip(tr("%1: from %2 to %3")
                                                  .arg(toQt(capture->name), formatTemperature(range.low, display),
                                                       formatTemperature(range.high, display))));
            }
        } catch (const InputError& error) {
            note_->setText(error.what());
        }
    }

    void replayRound(const PastRound& round) {
        constexpr double lead = 30; // Seconds before a task's end, to see its capture.
        std::pair start{round.records.at(0), round.began};
        if (const int task = tasks_->currentRow(); task >= 0 && round.tasks[task].state == TaskState::Done) {
            start = {round.tasks[task].record, round.tasks[task].time - lead};
        }
        window()->close();
        replay_(start.first, start.second);
    }

    Session& session_;
    TimeZone zone_;
    std::vector<PastRound> rounds_;
    ReplayStarter replay_;
    ButtonedTable* list_;
    QListWidget* tasks_;
    Table* events_;
    QLabel* note_;
    QPushButton* replayButton_ = nullptr;
    QTimer pictures_;
    int nextPicture_ = 0;
};

} // namespace

void showHistory(Session& session, QWidget* parent, const ReplayStarter& replay) {
    const auto read = [=, &session, folder = session.document().folder()](
                          const Project& project, const Progress& progress) -> JobRunner::Finish {
        Warnings warnings;
        project.timetable.zone();
        const std::vector<PastRound> rounds = historyOf(project, folder, warnings, progress);
        return [=, &session] {
            session.warn(warnings);
            // After the job has ended, so that the dialog can start others.
            QTimer::singleShot(0, parent, [=, &session] {
                runContentDialog(parent, HistoryView::tr("History of the rounds"),
                                 new HistoryView(session, rounds, replay), {1000, 660});
            });
        };
    };
    session.runInBackground(HistoryView::tr("Reading the history"), read);
}

} // namespace thermarover::gui
