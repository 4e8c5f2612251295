//! The host's time for edits and flushes. Nothing is culled or drawn.

use ash::vk;
use cull::{Aabb, DeviceBounds, Object, ObjectId, World};
use glam::{Vec3, vec3};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use vk_core::{Buffer, Queue};

use crate::{Result, clock::Time};

const STREAMING_FRAMES: u32 = 300;
const STREAMED_PER_FRAME: u32 = 1000;
const MOVING_FRAMES: u32 = 60;

/// Cubes on a square, some ten edges apart.
struct Field {
    side: f32,
    random: Pcg64,
}

impl Field {
    fn new(count: u32) -> Self {
        Self { side: 10.0 * (count as f32).sqrt(), random: Pcg64::seed_from_u64(1) }
    }

    fn place(&mut self) -> Vec3 {
        vec3(self.random.random(), 0.0, self.random.random()) * self.side
    }

    /// Places, and steps of up to half an edge.
    fn drifters(&mut self, count: u32) -> Vec<(Vec3, Vec3)> {
        (0..count).map(|_| (self.place(), self.place() / self.side - vec3(0.5, 0.0, 0.5))).collect()
    }
}

fn cube(at: Vec3) -> Aabb {
    Aabb::new(at, at + 1.0)
}

fn object(at: Vec3) -> Object {
    Object::new(cube(at), Default::default())
}

/// The time to record a flush. It is then run and awaited.
fn flush(queue: &Queue, world: &mut World) -> Result<Time> {
    // SAFETY: nothing else is in flight, and the world outlives the wait.
    let time = unsafe {
        queue.run(|recorder| {
            let (time, result) = Time::of(|| world.flush(recorder.raw(), 0));
            result.map(|()| time)
        })
    };
    Ok(time?)
}

/// A flushed world, and the time of its build without the upload.
fn build(queue: &Queue, places: impl Iterator<Item = Vec3>) -> Result<(World, Time)> {
    let objects: Vec<_> = places.map(object).collect();
    let (time, world) = Time::of(|| World::new(queue.device(), objects));
    let mut world = world?;
    flush(queue, &mut world)?;
    Ok((world, time))
}

pub fn streaming(queue: &Queue, count: u32) -> Result<()> {
    let mut field = Field::new(count);
    let (mut world, built) = build(queue, (0..count).map(|_| field.place()))?;
    let bytes_each = |world: &World| world.bytes() / world.len() as u64;
    let report = |what: &str, time: Time| {
        println!("  {what}: {time} ms, {} % of a build", time.percent_of(built));
    };
    println!("{count} objects: a build on one thread takes {built} ms");
    println!("  still: {} bytes an object on the device", bytes_each(&world));
    report("a flush without changes", flush(queue, &mut world)?);
    for (what, bucket) in [("after the first insert", 0), ("after a new bucket's first", 1)] {
        let (edit, inserted) = Time::of(|| world.insert(object(field.place()).bucket(bucket)));
        inserted?;
        report(&format!("the flush {what}"), flush(queue, &mut world)?);
        report("  that insert", edit);
    }
    let mut times = Vec::new();
    for _ in 0..STREAMING_FRAMES {
        for _ in 0..STREAMED_PER_FRAME {
            world.remove(ObjectId(field.random.random_range(0..count)))?;
            world.insert(object(field.place()))?;
        }
        times.push(flush(queue, &mut world)?);
    }
    println!(
        "  {STREAMED_PER_FRAME} leave and come, anywhere, in each of {STREAMING_FRAMES} frames"
    );
    report("  the worst flush", Time::worst(&times));
    report("  the mean flush", Time::mean(&times));
    let roots = world.access()?.root_count();
    println!("    afterwards: {} bytes an object, {roots} treelets", bytes_each(&world));
    Ok(())
}

pub fn moving(queue: &Queue, count: u32) -> Result<()> {
    let drifters = Field::new(count).drifters(count);
    for (call, at_once) in [("set_bounds", false), ("set_many_bounds", true)] {
        let (mut world, built) = build(queue, drifters.iter().map(|it| it.0))?;
        let mut times = Vec::new();
        for frame in 1..=MOVING_FRAMES {
            let moved = drifters.iter().map(|&(at, step)| cube(at + step * frame as f32));
            let mut boxes = (0..).map(ObjectId).zip(moved);
            let (edits, result) = Time::of(|| match at_once {
                true => world.set_many_bounds(boxes),
                false => boxes.try_for_each(|(id, bounds)| world.set_bounds(id, bounds)),
            });
            result?;
            times.push(flush(queue, &mut world)?.with(edits, |a, b| a + b));
        }
        let mean = Time::mean(&times);
        println!(
            "All of {count} move, by {call} and flush: {} ns each, {} % of a build; worst frame {} ms",
            mean.times(1e6 / f64::from(count)),
            mean.percent_of(built),
            Time::worst(&times),
        );
    }
    Ok(())
}

pub fn moving_on_device(queue: &Queue, count: u32) -> Result<()> {
    let drifters = Field::new(count).drifters(count);
    let (mut world, _) = build(queue, drifters.iter().map(|it| it.0))?;
    let (zeros, usage) =
        (vec![[Vec3::ZERO; 2]; count as usize], vk::BufferUsageFlags::STORAGE_BUFFER);
    let mut buffer = Buffer::upload(queue.device(), "boxes", &zeros, usage)?;
    // SAFETY: every flush is awaited, and none comes after the buffer is dropped.
    unsafe { world.set_device_bounds(&[DeviceBounds::new(buffer.raw(), 0..count)]) }?;
    let mut times = Vec::new();
    for frame in 1..=MOVING_FRAMES {
        // This stands for the engine's own compute pass.
        for (corners, &(at, step)) in buffer.mapped_mut::<[Vec3; 2]>().iter_mut().zip(&drifters) {
            let Aabb { min, max } = cube(at + step * frame as f32);
            *corners = [min, max];
        }
        times.push(flush(queue, &mut world)?);
    }
    let (mean, worst) = (Time::mean(&times), Time::worst(&times));
    println!("All of {count} move on the device: mean flush {mean} ms, worst {worst} ms");
    Ok(())
}
