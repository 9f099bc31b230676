// The bridge protocol, version 1, as docs/bridge-protocol.md describes it. It knows no controller and no board,
// allocates nothing, and needs about 600 bytes of RAM.
#pragma once

#include <stdint.h>

namespace inklut {

// What the core needs of a board.
class Board {
 public:
  virtual const char* name() const = 0;
  // The next byte from the host, or -1 if there is none yet.
  virtual int readHost() = 0;
  // Gets a whole frame at once, so that a line that another task logs does not land inside it.
  virtual void writeHost(const uint8_t* bytes, uint8_t count) = 0;
  // A host has opened the panel. No pin is used before this.
  virtual void open(uint32_t clockHz) = 0;
  // Follows open(). A loose BUSY wire must be pulled to one level, or it picks up hum. The chip's idle level is the
  // better one.
  virtual void pullBusy(bool /* idleIsHigh */) {}
  // May overwrite the bytes, as SPI transfers do.
  virtual void writePanel(bool isData, uint8_t* bytes, uint8_t count) = 0;
  virtual void setReset(bool high) = 0;
  virtual bool busyIsHigh() = 0;
  virtual uint32_t nowMs() = 0;
  virtual void sleepMs(uint16_t ms) = 0;

 protected:
  ~Board() = default;
};

class Bridge {
 public:
  explicit Bridge(Board& board) : board_(board) {}

  // Call as often as possible: reads and answers frames, and watches for a host that has gone.
  void poll();

  // Whether a host has the panel.
  bool isOpen() const { return open_; }

 private:
  static constexpr uint16_t kMaxFrame = 246;
  static constexpr uint8_t kMaxReply = 40;

  void accept(uint8_t value);
  void answer(uint8_t size);
  uint8_t perform(uint8_t type, const uint8_t* payload, uint8_t size);
  uint8_t run(const uint8_t* ops, uint8_t size);
  uint8_t await(uint16_t sliceMs);
  void control(const uint8_t* op);
  void data(uint8_t value);
  void flushData();
  void put(uint8_t value);
  void sendReply();

  Board& board_;
  uint8_t frame_[kMaxFrame] = {};
  uint16_t length_ = 0;
  bool escaped_ = false;
  uint8_t reply_[kMaxReply] = {};
  uint8_t replyLength_ = 0;
  uint8_t window_[256] = {};
  uint8_t written_ = 0;
  uint8_t pending_[32] = {};
  uint8_t pendingLength_ = 0;
  bool open_ = false;
  bool busyHigh_ = true;
  bool seenBusy_ = false;
  bool rising_ = false;
  uint32_t commandMs_ = 0;
  uint32_t heardMs_ = 0;
};

}  // namespace inklut
