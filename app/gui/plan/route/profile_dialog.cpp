#include "gui/plan/route/profile_dialog.hpp"

#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/network/lane_filter.hpp"
#include "thermarover/planning_jobs/wayfinding.hpp"
#include "thermarover/routing/profile_json.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QCoreApplication>
#include <QDialog>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QVBoxLayout>

namespace thermarover::gui {
namespace {

class ProfileDialog : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(ProfileDialog)

public:
    ProfileDialog(QWidget* parent, Project project) : QDialog(parent), project_(std::move(project)), form_(new Form) {
        setWindowTitle(tr("Profiles"));
        resize(440, 620);
        if (const Profile* chosen = findProfile(project_.profiles, project_.profile)) {
            shown_ = static_cast<int>(chosen - project_.profiles.data());
        }
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        auto* column = new QVBoxLayout(this);
        column->addWidget(form_);
        column->addWidget(buttons);
        refill();
    }

    const Project& project() const { return project_; }

private:
    Profile& profile() { return project_.profiles[shown_]; }

    void refill(const QString& complaint = {}) {
        if (project_.profiles.empty()) {
            project_.profiles = usualProfiles();
        }
        shown_ = std::min(shown_, static_cast<int>(project_.profiles.size()) - 1);
        form_->refill([&] {
            addListRows();
            if (!complaint.isEmpty()) {
                form_->addNote(complaint);
            }
            addLimitRows();
            addAvoidRows();
        });
    }

    void addListRows() {
        QStringList names;
        for (const Profile& each : project_.profiles) {
            names.append(toQt(each.name));
        }
        form_->addChoice(tr("Profile"), tr("The profile to edit"), names, shown_, [this](int index) {
            shown_ = index;
            refill();
        });
        form_->addButton(tr("Add a copy"), tr("Add a profile with the limits of this one"), [this] { addCopy(); });
        QPushButton* remove = form_->addButtonBeside(tr("Remove"), tr("Remove this profile"), [this] {
            removeProfile(project_, std::string(profile().name));
            refill();
        });
        remove->setEnabled(project_.profiles.size() > 1);
        QLineEdit* name = form_->addText(tr("Name"), tr("The name under which people choose this profile"),
                                         [this](const QString& typed) { rename(typed); });
        name->setText(toQt(profile().name));
        form_
            ->addSwitch(tr("It is a robot"), tr("Visitors' phones do not offer it"),
                        [this](bool on) { profile().isRobot = on; })
            ->setChecked(profile().isRobot);
    }

    void addCopy() {
        Profile copy = profile();
        for (int number = 2; findProfile(project_.profiles, copy.name) != nullptr; ++number) {
            copy.name = profile().name + " " + std::to_string(number);
        }
        shown_ = static_cast<int>(project_.profiles.size());
        project_.profiles.push_back(copy);
        refill();
    }

    void rename(const QString& name) {
        Profile renamed = profile();
        renamed.name = name.toStdString();
        try {
            storeProfile(project_, std::string(profile().name), renamed);
            refill();
        } catch (const InputError& error) {
            refill(QString::fromUtf8(error.what()));
        }
    }

    void addLimitRows() {
        double sizeUnit = 0.001; // Metres in the unit that sizes are shown in.
        NumberRange sizes{0, 10 / sizeUnit, 5, 0, tr("mm")};
        if (project_.units == Units::Us) {
            sizeUnit = 0.0254;
            sizes = {0, 10 / sizeUnit, 0.5, 1, tr("in")};
        }
        const auto addSize = [&](const QString& label, const QString& tip, double Profile::*member) {
            QDoubleSpinBox* field =
                form_->addNumber(label, tip, sizes, [=, this](double value) { profile().*member = value * sizeUnit; });
            field->setSpecialValueText(tr("No limit"));
            showValue(field, profile().*member / sizeUnit);
        };
        // Zero is a limit for these, so the step below it stands for none.
        const auto addMost = [&](const QString& label, const QString& tip, NumberRange range, double unit,
                                 std::optional<double> Profile::*member) {
            range.least = -std::pow(10, -range.decimals);
            QDoubleSpinBox* field = form_->addNumber(label, tip, range, [=, this](double value) {
                if (value < 0) {
                    (profile().*member).reset();
                } else {
                    profile().*member = value * unit;
                }
            });
            field->setSpecialValueText(tr("No limit"));
            showValue(field, (profile().*member).value_or(-1) / unit);
        };
        form_->addHeading(tr("Needs"));
        addSize(tr("Lane width"), tr("The least clear width of a corridor, ramp or lift"), &Profile::width);
        addSize(tr("Door width"), tr("The least clear width of a door"), &Profile::doorWidth);
        addSize(tr("Turning space"), tr("The diameter needed to turn round"), &Profile::turningSpace);
        addSize(tr("Space at doors"), tr("The clear depth that an audit asks for on both sides of a manual door"),
                &Profile::doorSpace);
        addSize(tr("Lift car width"), tr("The shorter side that an audit asks of a lift's car"), &Profile::carWidth);
        addSize(tr("Lift car depth"), tr("The longer side that an audit asks of a lift's car"), &Profile::carDepth);
        addMost(tr("Steepest slope"), tr("8.33% is one in twelve"), {0, 100, 0.5, 2, "%"}, 0.01, &Profile::slope);
        addMost(tr("Highest threshold"), tr("The highest step that can be crossed"), sizes, sizeUnit,
                &Profile::threshold);
        form_->addNumber(tr("Speed"), tr("The speed on level ground. It changes only the time that a route takes."),
                         {slowestTraveller, 20, 0.1, 2, tr("m/s")}, profile().speed,
                         [this](double speed) { profile().speed = speed; });
    }

    void addAvoidRows() {
        form_->addHeading(tr("Never uses"));
        const std::map<std::string, QString> labels{{"stairs", tr("Stairs")},
                                                    {"escalator", tr("Escalators")},
                                                    {"elevator", tr("Lifts")},
                                                    {"ramp", tr("Ramps")},
                                                    {lane_flag::manualDoor, tr("Manual doors")},
                                                    {lane_flag::automaticDoor, tr("Automatic doors")}};
        std::vector<std::string> words = avoidableWords(project_.network);
        std::erase_if(words, [](const std::string& word) {
            return has({"corridor", "door", lane_flag::evacuation}, word);
        });
        std::copy_if(profile().avoid.begin(), profile().avoid.end(), std::back_inserter(words),
                     [listed = words](const std::string& word) { return !has(listed, word); });
        for (std::size_t index = 0; index < words.size(); ++index) {
            const std::string& word = words[index];
            const auto switched = [this, word](bool avoided) {
                std::erase(profile().avoid, word);
                if (avoided) {
                    profile().avoid.push_back(word);
                }
            };
            QString label = plainMenuText(toQt(word));
            if (labels.contains(word)) {
                label = labels.at(word);
            }
            form_->addSwitchInPairs(index, label, switched)->setChecked(has(profile().avoid, word));
        }
    }

    Project project_;
    Form* form_;
    int shown_ = 0;
};

} // namespace

void editProfiles(Session& session, QWidget* parent) {
    ProfileDialog dialog(parent, session.project());
    if (dialog.exec() == QDialog::Accepted) {
        session.edit(ProfileDialog::tr("Edit profiles"), [&](Project& next) {
            next.profiles = dialog.project().profiles;
            next.profile = dialog.project().profile;
        });
    }
}

} // namespace thermarover::gui
