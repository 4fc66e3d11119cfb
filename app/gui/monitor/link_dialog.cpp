#include "gui/monitor/link_dialog.hpp"

#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/robot_jobs/missions.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QLineEdit>
#include <QPointer>
#include <QPushButton>
#include <QVBoxLayout>

namespace thermarover::gui {
namespace {

/// A form over the parts of an address. Options that it has no row for are kept.
class LinkDialog : public QDialog {
public:
    LinkDialog(Session& session, QWidget* parent, std::size_t number)
        : QDialog(parent), session_(session), number_(number), form_(new Form), note_(makeNote()) {
        const auto& links = session.project().links;
        address_ = number < links.size() ? Address::parse(links[number]) : Address{.scheme = "ws"};
        setWindowTitle(Session::tr("A real robot"));
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        connect(buttons, &QDialogButtonBox::accepted, this, [this] { store(); });
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        auto* column = new QVBoxLayout(this);
        column->addWidget(form_);
        column->addWidget(note_);
        column->addWidget(buttons);
        resize(480, 600);
        fill();
    }

private:
    bool isRos() const { return address_.scheme.starts_with("ws"); }
    bool isLidar() const { return address_.scheme == "udp"; }
    bool isSecure() const { return address_.scheme == "wss" || address_.scheme == "mqtts"; }

    void fill() {
        form_->refill([this] {
            form_
                ->addChoice(Session::tr("Speaks"), Session::tr("What the robot or its fleet offers"),
                            {Session::tr("ROS 1 or 2, by rosbridge"), Session::tr("VDA 5050, by MQTT"),
                             Session::tr("A Velodyne VLP-16, by UDP")},
                            [this](int kind) {
                                address_ = {std::array{"ws", "mqtt", "udp"}.at(kind),
                                            {},
                                            kind == 2   ? "0.0.0.0"
                                            : isLidar() ? ""
                                                        : address_.host};
                                fillLater();
                            })
                ->setCurrentIndex(isRos()     ? 0
                                  : isLidar() ? 2
                                              : 1);
            if (isLidar()) {
                addField(Session::tr("Listen at"),
                         Session::tr("This computer's address, or 0.0.0.0 for all that it has"), address_.host);
                addPort("2368");
                return;
            }
            addOption(Session::tr("Name"),
                      Session::tr("One of the round's robots has that one's speed, width and dock"), "name")
                ->setPlaceholderText(toQt(session_.project().round.robotName(number_)));
            addField(isRos() ? Session::tr("Robot's computer") : Session::tr("Broker"),
                     Session::tr("Its name or IP address"), address_.host);
            addPort(isRos() ? "9090" : isSecure() ? "8883" : "1883");
            form_
                ->addSwitch(Session::tr("Encrypted (TLS)"), Session::tr("The other side must be set up for it"),
                            [this](bool secure) {
                                address_.scheme = isRos() ? (secure ? "wss" : "ws") : secure ? "mqtts" : "mqtt";
                                address_.setOption("ca", {});
                                fillLater();
                            })
                ->setChecked(isSecure());
            if (isSecure()) {
                addOption(Session::tr("Authority's certificate"),
                          Session::tr("The path of a PEM file, if the system does not know who signed its certificate"),
                          "ca");
            }
            addFloor();
            isRos() ? addRosRows() : addVdaRows();
        });
    }

    void addPort(const QString& usual) {
        QLineEdit* port =
            form_->addText(Session::tr("Port"), Session::tr("Empty for the usual one"), [this](const QString& text) {
                address_.port = text.trimmed().isEmpty() ? -1 : text.toInt();
            });
        port->setText(address_.port < 0 ? QString() : QString::number(address_.port));
        port->setPlaceholderText(usual);
    }

    void fillLater() {
        QMetaObject::invokeMethod(
            this, [this] { fill(); }, Qt::QueuedConnection);
    }

    QLineEdit* addField(const QString& label, const QString& tip, std::string& value) {
        QLineEdit* field =
            form_->addText(label, tip, [&value](const QString& text) { value = text.trimmed().toStdString(); });
        field->setText(toQt(value));
        return field;
    }

    QLineEdit* addOption(const QString& label, const QString& tip, const std::string& name) {
        QLineEdit* field = form_->addText(
            label, tip, [this, name](const QString& text) { address_.setOption(name, text.trimmed().toStdString()); });
        field->setText(toQt(address_.option(name).value_or("")));
        return field;
    }

    /// `values` go with `texts`, and the first is the default.
    void addOptions(const QString& label, const QString& tip, const std::string& name, QStringList texts,
                    std::vector<std::string> values) {
        const std::string present = address_.option(name).value_or("");
        if (!has(values, present)) {
            texts.append(toQt(values.emplace_back(present)));
        }
        form_
            ->addChoice(label, tip, texts, [this, name, values](int index) { address_.setOption(name, values[index]); })
            ->setCurrentIndex(static_cast<int>(std::find(values.begin(), values.end(), present) - values.begin()));
    }

    void addFloor() {
        QStringList texts{Session::tr("That of its dock")};
        std::vector<std::string> ids{""};
        for (const Floor& floor : session_.project().floors) {
            texts.append(toQt(floor.name));
            ids.push_back(floor.id);
        }
        addOptions(Session::tr("Floor"), Session::tr("The floor whose plan is the robot's map"), "floor", texts, ids);
    }

    void addVdaRows() {
        addField(Session::tr("Vehicle"), Session::tr("Its manufacturer and serial number, or its whole topic"),
                 address_.path)
            ->setPlaceholderText(Session::tr("MAKER/SERIAL"));
        addField(Session::tr("User"), Session::tr("The password is asked for when you connect, and is never stored"),
                 address_.user);
        addOption(Session::tr("Capture action"),
                  Session::tr("The type of the vehicle's own action that takes a task's capture"), "action");
        addOptions(Session::tr("Takes lifts"), Session::tr("Only if its maps are named as this project's floors are"),
                   "lifts", {Session::tr("No"), Session::tr("Yes")}, {"", "yes"});
    }

    void addRosRows() {
        addOption(Session::tr("Namespace"), Session::tr("If its topics begin with one"), "namespace");
        addOptions(Session::tr("Finds its way"),
                   Session::tr("Steering needs its odometry, laser and a calibrated camera"), "steer",
                   {Session::tr("By itself (Nav2 or move_base)"), Session::tr("Steered by the markers, on /cmd_vel")},
                   {"", "/cmd_vel"});
        form_->addHeading(Session::tr("Thermal camera"));
        addOption(Session::tr("One count is (K)"),
                  Session::tr("For 16-bit images. The camera's manual gives it: often 0.01 or 0.04"), "thermal_scale");
        addOption(Session::tr("Zero is (°C)"), Session::tr("The temperature of a count of zero"), "thermal_offset")
            ->setPlaceholderText("-273.15");
        addOption(Session::tr("Trigger service"),
                  Session::tr("A std_srvs/Trigger that is called for each image, if the camera needs one"), "trigger");
        form_->addHeading(Session::tr("Topics"));
        form_->addButton(Session::tr("Ask the robot for its topics"),
                         Session::tr("Without this, the likeliest are taken at each connection"),
                         [this] { discover(); });
        const std::map<std::string, QString> titles{{"tf", Session::tr("Transforms")},
                                                    {"pose", Session::tr("Position")},
                                                    {"odometry", Session::tr("Odometry")},
                                                    {"battery", Session::tr("Battery")},
                                                    {"laser", Session::tr("Laser")},
                                                    {"cloud", Session::tr("Point cloud")},
                                                    {"imu", Session::tr("IMU")},
                                                    {"image", Session::tr("Camera")},
                                                    {"lens", Session::tr("Camera's calibration")},
                                                    {"thermal", Session::tr("Thermal camera")},
                                                    {"thermal_lens", Session::tr("Its calibration")},
                                                    {"co2", Session::tr("CO₂")},
                                                    {"temperature", Session::tr("Temperature")},
                                                    {"humidity", Session::tr("Humidity")},
                                                    {"light", Session::tr("Light")},
                                                    {"airspeed", Session::tr("Air speed")}};
        for (const auto& [role, offered] : topics_) {
            QStringList texts{offered.empty() ? Session::tr("None offered") : Session::tr("The likeliest"),
                              Session::tr("Not used")};
            std::vector<std::string> values{"", "none"};
            for (const std::string& topic : offered) {
                texts.append(toQt(values.emplace_back(topic)));
            }
            addOptions(titles.contains(role) ? titles.at(role) : toQt(role), {}, role, texts, values);
        }
    }

    /// People paste whole addresses into the field for the computer.
    Address checked() {
        takeTypedText();
        if (address_.host.find("://") != std::string::npos) {
            address_ = Address::parse(address_.host);
            fillLater();
        }
        Address address = address_;
        address.path = address.path.empty() || address.path.starts_with('/') ? address.path : "/" + address.path;
        if (address.host.empty() || address.port == 0 || address.port > 65535 ||
            Address::parse(address.text()).host.empty()) {
            throw InputError("the computer's name or its port is missing or wrong",
                             "Give the name or IP address alone, and the port in its own field.");
        }
        return address;
    }

    void discover() {
        try {
            const Address address = checked();
            note_->setText(Session::tr("Asking…"));
            session_.runInBackground(
                Session::tr("Asking the robot"),
                [address, self = QPointer(this)](const Project&, const Progress& progress) -> JobRunner::Finish {
                    std::vector<TopicChoice> topics;
                    QString failure;
                    try {
                        topics = providerFor(address).discover(address, progress);
                    } catch (const InputError& error) {
                        failure = QString::fromUtf8(error.what());
                    }
                    return [=] {
                        if (self) {
                            self->topics_ = topics;
                            self->note_->setText(failure);
                            self->fill();
                        }
                    };
                });
        } catch (const InputError& error) {
            note_->setText(QString::fromUtf8(error.what()));
        }
    }

    void store() {
        try {
            const Address address = checked();
            if (!isRos() && !isLidar() &&
                QString::fromStdString(address.path).split('/', Qt::SkipEmptyParts).size() < 2) {
                throw InputError("the vehicle is not named",
                                 "Give its manufacturer and serial number, with a slash between them.");
            }
            const auto change = [&](Project& project) {
                (number_ < project.links.size() ? project.links[number_] : project.links.emplace_back()) =
                    address.text();
            };
            if (session_.edit(Session::tr("Set up a robot's link"), change)) {
                accept();
            }
        } catch (const InputError& error) {
            note_->setText(QString::fromUtf8(error.what()));
        }
    }

    Session& session_;
    std::size_t number_;
    Address address_;
    std::vector<TopicChoice> topics_;
    Form* form_;
    QLabel* note_;
};

} // namespace

void editLink(Session& session, QWidget* parent, std::size_t number) {
    try {
        LinkDialog(session, parent, number).exec();
    } catch (const InputError&) {
        session.report(std::current_exception());
    }
}

std::optional<std::map<std::string, std::string>> askForPasswords(const Project& project, QWidget* parent) {
    std::map<std::string, std::vector<std::string>> accounts;
    for (const std::string& link : project.links) {
        if (const Address address = Address::parse(link); !address.user.empty()) {
            accounts[address.user + "@" + address.host].push_back(link);
        }
    }
    std::optional<std::map<std::string, std::string>> passwords;
    if (accounts.empty()) {
        return passwords.emplace();
    }
    auto* form = new Form;
    form->addNote(Session::tr("Passwords are used for this connection only, and are never stored."));
    std::map<std::string, QLineEdit*> fields;
    for (const auto& [account, links] : accounts) {
        QLineEdit* field = form->addText(toQt(account), Session::tr("The password"), [](const QString&) {});
        field->setEchoMode(QLineEdit::Password);
        std::for_each(links.begin(), links.end(), [&](const std::string& link) { fields[link] = field; });
    }
    runFormDialog(parent, Session::tr("Passwords"), form, Session::tr("Connect"), [&] {
        passwords.emplace();
        std::for_each(fields.begin(), fields.end(),
                      [&](const auto& each) { (*passwords)[each.first] = each.second->text().toStdString(); });
    });
    return passwords;
}

} // namespace thermarover::gui
